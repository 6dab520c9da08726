package darknode.client;

import darknode.base.Bytes32;
import darknode.bridge.renvm.Origin;
import darknode.bridge.renvm.RenTransaction;
import darknode.bridge.renvm.Selector;
import darknode.chains.account.Call;
import darknode.chains.account.Receipt;
import darknode.chains.account.Reverted;
import darknode.chains.evm.GatewayLog;
import darknode.chains.evm.Wallet;
import darknode.chains.host.HostChain;
import darknode.contracts.MintGateway;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/** A burn that has been sent. The committee pays it whether or not anybody waits. */
public final class BurnAndRelease {
    private final Bytes32 transaction;
    private final Selector selector;
    private final Origin origin;
    private final HostChain chain;
    private final MintGateway contract;
    private final Supplier<Authority> authority;
    private final RestApi api;

    BurnAndRelease(
            Bytes32 transaction,
            Selector selector,
            Origin origin,
            HostChain chain,
            MintGateway contract,
            Supplier<Authority> authority,
            RestApi api) {
        this.transaction = transaction;
        this.selector = selector;
        this.origin = origin;
        this.chain = chain;
        this.contract = contract;
        this.authority = authority;
        this.api = api;
    }

    /** On the host, and for {@link BridgeClient#resumeBurn}. */
    public Bytes32 transaction() {
        return transaction;
    }

    /** Waits until the payout is mined, or the burn turns out to be unpayable. */
    public Release await(Duration limit, Consumer<Progress> listener) {
        Watch watch = new Watch(listener);
        return watch.until("the payout for 0x" + transaction, limit, () -> {
            Optional<GatewayLog.Burned> burn = chain.receipt(transaction).map(this::burnIn);
            Optional<JsonNode> transfer = burn.flatMap(burned -> api.transfer(idOf(burned)));
            Progress progress = transfer.map(found -> progress(found, burn.orElseThrow()))
                    .orElseGet(() -> Progress.waiting(
                            burn.isPresent() ? "the burn is not final yet" : "the burn is not mined yet"));
            watch.tell(List.of(progress));
            return transfer.flatMap(
                    found -> outcome(found, progress, burn.orElseThrow().counter()));
        });
    }

    /**
     * Sends the refund that {@link #await} gave. If a rotation has moved the gateway's authority since, this waits for
     * the committee to sign it again.
     *
     * @return its transaction; empty if somebody else was first
     */
    public Optional<Bytes32> refund(Wallet sender, Call refund, Duration limit, Consumer<Progress> listener) {
        try {
            return Optional.of(sender.transact(refund).transaction());
        } catch (Reverted refusal) {
            if (await(limit, listener) instanceof Release.Refused again
                    && !again.refund().equals(Optional.of(refund))) {
                return again.refund().flatMap(call -> refund(sender, call, limit, listener));
            }
            throw refusal;
        }
    }

    private Progress progress(JsonNode transfer, GatewayLog.Burned burn) {
        Progress progress = RestApi.understand(() -> Progress.of(transfer));
        if (progress.stage() != Progress.Stage.REFUNDABLE || contract.isRefunded(burn.counter())) {
            return progress;
        }
        Bytes32 digest = contract.refundDigest(
                chain.chainId(), burn.counter(), contract.refundAddress(burn.counter()), burn.amount());
        return authority.get().takes(digest, RestApi.signatureOf(transfer.path("refund")))
                ? progress
                : progress.signingAgain();
    }

    private GatewayLog.Burned burnIn(Receipt receipt) {
        return contract.burnsIn(receipt).stream()
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "transaction 0x" + transaction + " burned no " + selector.asset()));
    }

    private Bytes32 idOf(GatewayLog.Burned burn) {
        return RenTransaction.burn(
                        selector,
                        origin,
                        transaction,
                        burn.counter(),
                        burn.amount(),
                        new String(burn.to().toArray(), StandardCharsets.UTF_8),
                        burn.payload())
                .hash();
    }

    private Optional<Release> outcome(JsonNode transfer, Progress progress, long counter) {
        String reason = progress.reason().orElse("it cannot be paid");
        return switch (progress.stage()) {
            case PAID ->
                Optional.of(new Release.Paid(
                        RestApi.outpointOf(transfer.path("payout")), RestApi.amountOf(transfer.path("payout"))));
            case REFUNDABLE ->
                Optional.of(new Release.Refused(
                        reason,
                        Optional.of(contract.refund(counter, RestApi.signatureOf(transfer.path("refund"))))
                                .filter(_ -> !contract.isRefunded(counter))));
            case REFUNDED, HELD -> Optional.of(new Release.Refused(reason, Optional.empty()));
            default -> Optional.empty();
        };
    }
}
