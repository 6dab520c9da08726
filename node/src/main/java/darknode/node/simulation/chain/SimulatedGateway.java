package darknode.node.simulation.chain;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.Signature;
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

/** A gateway with no fees. It checks signatures as the contract does, by recovering the signer. */
public final class SimulatedGateway {
    private final SimulatedHost host;
    private final String asset;
    private final Account address;
    private final Kind kind;
    private final List<Change> changes = new ArrayList<>();
    private final List<BurnEvent> burns = new ArrayList<>();
    private final Set<Bytes32> minted = new HashSet<>();
    private final Set<Long> refunded = new HashSet<>();
    private final NavigableMap<Long, Account> authorities = new TreeMap<>(Map.of(0L, Account.ZERO));
    private long authorityEpoch;

    public enum Kind {
        MINT,
        /** Its burns are locks, its mints are releases, and its supply is what it holds. */
        LOCK
    }

    /** The supply after a transaction, and the {@link BurnEvent} or {@link MintEvent} that it logged. */
    private record Change(Height height, Optional<Object> event, Amount supply) {}

    SimulatedGateway(SimulatedHost host, String asset, Account address, Kind kind) {
        this.host = host;
        this.asset = asset;
        this.address = address;
        this.kind = kind;
    }

    public SimulatedHost host() {
        return host;
    }

    public String asset() {
        return asset;
    }

    public Kind kind() {
        return kind;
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
        Bytes32 digest = Abi.taggedHash("darknode/rotate/1", host.chainId(), address, epoch, next);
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

    public Bytes32 digest(Claim claim) {
        return RenHashes.sigHash(
                RenHashes.pHash(claim.payload()),
                claim.amount(),
                RenHashes.sHash(asset, host.name()),
                claim.to(),
                claim.nHash());
    }

    /** Says whether it minted or released. */
    public boolean mint(Claim claim, Signature signature) {
        Bytes32 digest = digest(claim);
        if (!isAuthorised(digest, signature) || !canPay(claim.amount()) || !minted.add(claim.nHash())) {
            return false;
        }
        pay(new MintEvent.Claim(digest, claim.nHash(), claim.to(), claim.amount()), claim.amount());
        return true;
    }

    /** Mints or releases as somebody who has stolen the gateway's authority would. */
    public void forge(Bytes32 nHash, Account to, Amount amount) {
        pay(new MintEvent.Claim(nHash, nHash, to, amount), amount);
    }

    /** Takes from what is locked and logs nothing, as a token's issuer could. */
    public void drain(Amount amount) {
        log(Optional.empty(), supply().minus(amount));
    }

    public BurnEvent burn(Bytes32 transaction, Route route, Amount amount, Account refundTo) {
        BurnEvent burn = new BurnEvent(
                burns.size(),
                transaction,
                host.pending(),
                route.to(),
                Bytes.utf8(route.chain()),
                route.payload(),
                amount,
                Optional.of(refundTo));
        burns.add(burn);
        log(Optional.of(burn), kind == Kind.LOCK ? supply().plus(amount) : supply().minus(amount));
        return burn;
    }

    /** Says whether it refunded. */
    public boolean refund(long counter, Signature signature) {
        BurnEvent burn = burns.get((int) counter);
        Bytes32 digest = refundDigest(counter);
        if (!isAuthorised(digest, signature) || !canPay(burn.amount()) || !refunded.add(counter)) {
            return false;
        }
        pay(new MintEvent.Refund(digest, counter, burn.amount()), burn.amount());
        return true;
    }

    public Bytes32 refundDigest(long counter) {
        BurnEvent burn = burns.get((int) counter);
        return Abi.taggedHash(
                "darknode/refund/1",
                host.chainId(),
                address,
                counter,
                burn.refundTo().orElseThrow(),
                burn.amount());
    }

    @Override
    public String toString() {
        return "the " + asset + (kind == Kind.LOCK ? " lock" : "") + " gateway on " + host.name();
    }

    GatewayEvents events(GatewayCursor from, BlockRef last, boolean isNewest) {
        List<Object> events = changes.stream()
                .filter(change -> !from.next().isAbove(change.height())
                        && !change.height().isAbove(last.height()))
                .flatMap(change -> change.event().stream())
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

    private boolean canPay(Amount amount) {
        return kind == Kind.MINT || !supply().isBelow(amount);
    }

    private void pay(MintEvent event, Amount amount) {
        log(Optional.of(event), kind == Kind.LOCK ? supply().minus(amount) : supply().plus(amount));
    }

    private void log(Optional<Object> event, Amount supply) {
        changes.add(new Change(host.pending().height(), event, supply));
    }
}
