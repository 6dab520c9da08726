package darknode.client;

import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.Reverted;
import darknode.chains.address.Address;
import darknode.chains.evm.Wallet;
import darknode.contracts.BasicBridge;
import darknode.contracts.MintGateway;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Payments on a coin's chain, and their mints on a host. */
public abstract sealed class Minting permits LockAndMint, DirectMint {
    // Nodes sign again once the change of authority is final, which takes a quarter of an hour on Ethereum.
    private static final Duration RENEWAL_LIMIT = Duration.ofHours(1);

    final Gateway gateway;
    final Address address;
    final Supplier<Authority> authority;
    private final MintGateway contract;

    Minting(Gateway gateway, Address address, MintGateway contract, Supplier<Authority> authority) {
        this.gateway = gateway;
        this.address = address;
        this.contract = contract;
        this.authority = authority;
    }

    public String asset() {
        return gateway.asset();
    }

    /** Derived from the key in the on-chain registry, not taken from a node. */
    public String address() {
        return address.text();
    }

    /** Newest first. */
    public abstract List<DepositStatus> deposits();

    /** Asks the host chain, not the node. */
    public boolean isMinted(DepositStatus deposit) {
        return contract.isMinted(gateway.nHash(deposit.outpoint()));
    }

    /** Waits until some deposit is approved and not yet minted, and gives the oldest such approval. */
    public Approval awaitApproval(Duration limit, Consumer<Progress> listener) {
        Watch watch = new Watch(listener);
        return watch.until("a deposit to " + address() + " to be approved", limit, () -> {
            List<DepositStatus> open = deposits().reversed().stream()
                    .filter(deposit -> deposit.progress().stage() != Progress.Stage.MINTED && !isMinted(deposit))
                    .toList();
            watch.tell(
                    open.isEmpty()
                            ? List.of(Progress.waiting("no payment has been seen"))
                            : open.stream().map(DepositStatus::progress).toList());
            return open.stream().flatMap(deposit -> deposit.approval().stream()).findFirst();
        });
    }

    /**
     * The approval itself while the gateway takes it. If a rotation has moved the gateway's authority since, this waits
     * for the committee to sign the same mint again.
     */
    public Approval renew(Approval approval, Duration limit, Consumer<Progress> listener) {
        Watch watch = new Watch(listener);
        return watch.until("the mint to be approved again", limit, () -> {
            if (authority.get().signed(approval.digest(gateway), approval.signature())
                    || contract.isMinted(approval.nHash())) {
                return Optional.of(approval);
            }
            Optional<DepositStatus> listed = deposits().stream()
                    .filter(deposit -> gateway.nHash(deposit.outpoint()).equals(approval.nHash()))
                    .findFirst();
            watch.tell(listed.map(DepositStatus::progress).stream().toList());
            return listed.filter(deposit -> deposit.progress().stage() != Progress.Stage.MINTED)
                    .flatMap(DepositStatus::approval);
        });
    }

    /** The call that mints, if this sender can make one. An adapter contract has a function of its own instead. */
    public Optional<Call> mintCall(Account sender, Approval approval) {
        if (sender.equals(gateway.to())) {
            return Optional.of(
                    contract.mint(approval.pHash(), approval.amount(), approval.nHash(), approval.signature()));
        }
        return BasicBridge.recipient(gateway.asset(), gateway.payload())
                .map(recipient -> new BasicBridge(gateway.to())
                        .mint(gateway.asset(), recipient, approval.amount(), approval.nHash(), approval.signature()));
    }

    /** Sends {@link #mintCall}, and gives its transaction once that is mined. It waits an hour at most to {@link #renew}. */
    public Bytes32 mint(Wallet sender, Approval approval) {
        return mint(sender, approval, RENEWAL_LIMIT, _ -> {});
    }

    /** The same, with the limit and the listener for {@link #renew}. */
    public Bytes32 mint(Wallet sender, Approval approval, Duration limit, Consumer<Progress> listener) {
        Call call = mintCall(sender.address(), approval)
                .orElseThrow(() -> new IllegalArgumentException("only " + gateway.to() + " can submit this mint"));
        try {
            return sender.transact(call).transaction();
        } catch (Reverted refusal) {
            Approval renewed = renew(approval, limit, listener);
            if (renewed.equals(approval)) {
                throw refusal;
            }
            return mint(sender, renewed, limit, listener);
        }
    }
}
