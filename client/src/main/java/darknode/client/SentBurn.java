package darknode.client;

import darknode.base.Bytes;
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

/** A burn or a lock that has been sent: what its host logged, what a node says of it, and its refund. */
final class SentBurn {
    private final Bytes32 transaction;
    private final Selector selector;
    private final Origin origin;
    private final HostChain chain;
    private final MintGateway contract;
    private final Supplier<Authority> authority;
    private final RestApi api;

    /** The log comes from the host, and the rest from the node. */
    record Seen(GatewayLog.Burned log, RenTransaction transaction, JsonNode transfer, Progress progress) {}

    SentBurn(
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

    Bytes32 transaction() {
        return transaction;
    }

    /** Empty until the node knows it, and then the watch is told why. */
    Optional<Seen> look(Watch watch) {
        Optional<GatewayLog.Burned> log = chain.receipt(transaction).map(this::burnIn);
        Optional<Seen> seen = log.flatMap(burn -> {
            RenTransaction described = describe(burn);
            return api.transfer(described.hash()).map(found -> new Seen(burn, described, found, progress(found, burn)));
        });
        if (seen.isEmpty()) {
            watch.tell(List.of(
                    Progress.waiting("the " + kind() + " is not " + (log.isPresent() ? "final" : "mined") + " yet")));
        }
        return seen;
    }

    /** Empty unless the committee will not deliver it. */
    Optional<Release.Refused> refusal(Seen seen) {
        String reason = seen.progress().reason().orElse("it cannot be paid");
        long counter = seen.log().counter();
        return switch (seen.progress().stage()) {
            case REFUNDABLE ->
                Optional.of(new Release.Refused(
                        reason,
                        Optional.of(contract.refund(
                                        counter,
                                        RestApi.signatureOf(seen.transfer().path("refund"))))
                                .filter(_ -> !contract.isRefunded(counter))));
            case REFUNDED, HELD -> Optional.of(new Release.Refused(reason, Optional.empty()));
            default -> Optional.empty();
        };
    }

    Optional<Bytes32> refund(Wallet sender, Call refund, Duration limit, Consumer<Progress> listener) {
        try {
            return Optional.of(sender.transact(refund).transaction());
        } catch (Reverted refusal) {
            Optional<Call> again = awaitRefusal(limit, listener).refund();
            if (again.equals(Optional.of(refund))) {
                throw refusal;
            }
            return again.flatMap(call -> refund(sender, call, limit, listener));
        }
    }

    private Release.Refused awaitRefusal(Duration limit, Consumer<Progress> listener) {
        Watch watch = new Watch(listener);
        return watch.until(
                "the refund of 0x" + transaction,
                limit,
                () -> look(watch).flatMap(seen -> {
                    watch.tell(List.of(seen.progress()));
                    return refusal(seen);
                }));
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
        GatewayLog.Burned burn = contract.burnsIn(receipt).stream()
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "transaction 0x" + transaction + " " + kind() + "ed no " + selector.asset()));
        String destination = selector.to().orElse(origin.chain());
        if (!(burn.chain().isEmpty() ? Bytes.utf8(origin.chain()) : burn.chain()).equals(Bytes.utf8(destination))) {
            throw new IllegalArgumentException(
                    "transaction 0x" + transaction + " names another destination than " + destination);
        }
        return burn;
    }

    private RenTransaction describe(GatewayLog.Burned burn) {
        String to = new String(burn.to().toArray(), StandardCharsets.UTF_8);
        return RenTransaction.burn(selector, origin, transaction, burn.counter(), burn.amount(), to, burn.payload());
    }

    private String kind() {
        return selector.from().isPresent() ? "burn" : "lock";
    }
}
