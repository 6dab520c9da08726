package darknode.client;

import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.address.Address;
import darknode.chains.evm.Wallet;
import darknode.chains.utxo.Outpoint;
import darknode.contracts.BasicBridge;
import darknode.contracts.MintGateway;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A deposit address, which may be paid any number of times. */
public final class LockAndMint {
    private final Gateway gateway;
    private final Address address;
    private final MintGateway contract;
    private final RestApi api;
    private final Optional<String> warning;

    LockAndMint(Gateway gateway, Address address, MintGateway contract, RestApi api, Optional<String> warning) {
        this.gateway = gateway;
        this.address = address;
        this.contract = contract;
        this.api = api;
        this.warning = warning;
    }

    public String asset() {
        return gateway.asset();
    }

    /** Derived from the key in the on-chain registry, not taken from a node. */
    public String address() {
        return address.text();
    }

    /** Why a resumed address could not be registered again, and should not be paid for now. */
    public Optional<String> warning() {
        return warning;
    }

    /** The parameters as JSON, for {@link BridgeClient#resume}. They hold no secret. */
    public String save() {
        return GatewayJson.write(gateway, address);
    }

    /** Newest first. */
    public List<DepositStatus> deposits() {
        return api.deposits(gateway, address);
    }

    /** Points the node at a payment that was mined after the address's registration had expired. */
    public void report(Outpoint deposit) {
        api.report(address, deposit);
    }

    /** Asks the host chain, not the node. */
    public boolean isMinted(DepositStatus deposit) {
        return contract.isMinted(gateway.nHash(deposit.outpoint()));
    }

    /** Waits until some deposit is approved and not yet minted, and gives the oldest such approval. */
    public Approval awaitApproval(Duration limit, Consumer<Progress> listener) {
        Watch watch = new Watch(listener);
        return watch.until("a deposit to " + address + " to be approved", limit, () -> {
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

    /** Sends {@link #mintCall}, and gives its transaction once that is mined. */
    public Bytes32 mint(Wallet sender, Approval approval) {
        return sender.transact(mintCall(sender.address(), approval)
                        .orElseThrow(
                                () -> new IllegalArgumentException("only " + gateway.to() + " can submit this mint")))
                .transaction();
    }
}
