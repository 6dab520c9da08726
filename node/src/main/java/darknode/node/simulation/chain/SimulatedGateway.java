package darknode.node.simulation.chain;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.Signature;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenHashes;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.chains.evm.Abi;
import darknode.chains.host.BurnEvent;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.GatewayState;
import darknode.chains.host.MintEvent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A mint gateway with no fees. It checks signatures as the contract does, by recovering the signer. */
public final class SimulatedGateway {
    private final SimulatedHost host;
    private final Account address;
    private final List<Change> changes = new ArrayList<>();
    private final List<BurnEvent> burns = new ArrayList<>();
    private final Set<Bytes32> minted = new HashSet<>();
    private final Set<Long> refunded = new HashSet<>();
    private final NavigableMap<Long, Account> authorities = new TreeMap<>(Map.of(0L, Account.ZERO));
    private long authorityEpoch;

    /** One event, which is a {@link BurnEvent} or a {@link MintEvent}, and the supply after it. */
    private record Change(Height height, Object event, Amount supply) {}

    SimulatedGateway(SimulatedHost host, Account address) {
        this.host = host;
        this.address = address;
    }

    public Account address() {
        return address;
    }

    public Amount supply() {
        return supplyAt(host.pending().height());
    }

    public Account authority() {
        return authorityAt(host.pending().height());
    }

    /** The owner's last act, at the founding. */
    public void appoint(Account first) {
        authorities.put(host.pending().height().value(), first);
    }

    /** Does nothing where the contract would revert. */
    public void rotate(long epoch, Account next, Signature signature) {
        Bytes32 digest = Abi.taggedHash("darknode/rotate/1", SimulatedHost.CHAIN_ID, address, epoch, next);
        if (epoch > authorityEpoch && isAuthorised(digest, signature)) {
            authorityEpoch = epoch;
            appoint(next);
        }
    }

    public boolean isMinted(Bytes32 nHash) {
        return minted.contains(nHash);
    }

    public boolean isRefunded(long counter) {
        return refunded.contains(counter);
    }

    public static Bytes32 mintDigest(Gateway gateway, Bytes32 nHash, Amount amount) {
        return RenHashes.sigHash(gateway.pHash(), amount, gateway.sHash(), gateway.to(), nHash);
    }

    /** Says whether it minted. */
    public boolean mint(Gateway gateway, Bytes32 nHash, Amount amount, Signature signature) {
        Bytes32 digest = mintDigest(gateway, nHash, amount);
        if (!isAuthorised(digest, signature) || !minted.add(nHash)) {
            return false;
        }
        log(new MintEvent.Claim(digest, nHash, gateway.to(), amount), supply().plus(amount));
        return true;
    }

    /** Mints as somebody who has stolen the gateway's authority would. */
    public void forge(Bytes32 nHash, Account to, Amount amount) {
        log(new MintEvent.Claim(nHash, nHash, to, amount), supply().plus(amount));
    }

    public BurnEvent burn(Bytes to, Amount amount, Account refundTo) {
        Bytes32 transaction = Hashes.sha256(address.bytes(), Bytes.utf8("burn " + burns.size()));
        BurnEvent burn = new BurnEvent(
                burns.size(), transaction, host.pending(), to, Bytes.EMPTY, Bytes.EMPTY, amount, Optional.of(refundTo));
        burns.add(burn);
        log(burn, supply().minus(amount));
        return burn;
    }

    /** Says whether it refunded. */
    public boolean refund(long counter, Signature signature) {
        BurnEvent burn = burns.get((int) counter);
        Bytes32 digest = refundDigest(counter);
        if (!isAuthorised(digest, signature) || !refunded.add(counter)) {
            return false;
        }
        log(new MintEvent.Refund(digest, counter, burn.amount()), supply().plus(burn.amount()));
        return true;
    }

    public Bytes32 refundDigest(long counter) {
        BurnEvent burn = burns.get((int) counter);
        return Abi.taggedHash(
                "darknode/refund/1",
                SimulatedHost.CHAIN_ID,
                address,
                counter,
                burn.refundTo().orElseThrow(),
                burn.amount());
    }

    GatewayEvents events(GatewayCursor from, BlockRef last, boolean isNewest) {
        List<Object> events = changes.stream()
                .filter(change -> !from.next().isAbove(change.height())
                        && !change.height().isAbove(last.height()))
                .map(Change::event)
                .toList();
        List<BurnEvent> burned = events.stream()
                .filter(BurnEvent.class::isInstance)
                .map(BurnEvent.class::cast)
                .toList();
        List<MintEvent> made = events.stream()
                .filter(MintEvent.class::isInstance)
                .map(MintEvent.class::cast)
                .toList();
        GatewayCursor next = new GatewayCursor(
                last.height().next(), last.hash(), from.burns() + burned.size(), from.mints() + made.size());
        GatewayState state = new GatewayState(last, supplyAt(last.height()), authorityAt(last.height()), 0, 0);
        return new GatewayEvents(burned, made, next, Optional.of(state).filter(_ -> isNewest));
    }

    private boolean isAuthorised(Bytes32 digest, Signature signature) {
        return signature
                .recover(digest)
                .map(Account::of)
                .filter(authority()::equals)
                .isPresent();
    }

    private Account authorityAt(Height height) {
        return authorities.floorEntry(height.value()).getValue();
    }

    private Amount supplyAt(Height height) {
        return changes.reversed().stream()
                .filter(change -> !change.height().isAbove(height))
                .map(Change::supply)
                .findFirst()
                .orElse(Amount.ZERO);
    }

    private void log(Object event, Amount supply) {
        changes.add(new Change(host.pending().height(), event, supply));
    }
}
