package darknode.node.submit;

import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.Reverted;
import darknode.chains.evm.Wallet;
import darknode.chains.host.Finality;
import darknode.chains.host.HostChain;
import darknode.contracts.Act;
import darknode.contracts.DarknodeRegistry;
import darknode.contracts.MintGateway;
import darknode.contracts.RegistryState;
import darknode.node.asset.Handover;
import darknode.node.committee.SignedAct;
import darknode.node.config.Manifest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Sends signed changes to the registry and the gateways. It keeps no state: the chains' latest blocks say what is
 * left, so it may run again, or beside another.
 */
public final class Submitter {
    private final Manifest manifest;
    private final Function<String, HostChain> hosts;
    private final PrivateKey gasKey;

    public record Sent(String what, String host, String transaction) {}

    /** One failure does not hold back the rest. */
    public record Outcome(List<Sent> sent, List<String> failures) {}

    private record Delivery(String what, String host, BooleanSupplier isNeedless, Supplier<Call> call) {}

    /** The key only pays for gas, on every host. */
    public Submitter(Manifest manifest, Function<String, HostChain> hosts, PrivateKey gasKey) {
        this.manifest = manifest;
        this.hosts = hosts;
        this.gasKey = gasKey;
    }

    /** Returns once each transaction is mined, which is not yet final. */
    public Outcome submit(Backlog backlog) {
        List<Sent> sent = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        List<Delivery> deliveries = Stream.concat(
                        backlog.acts().stream().map(this::delivery),
                        backlog.handovers().stream().map(this::delivery))
                .toList();
        for (Delivery delivery : deliveries) {
            try {
                send(delivery).ifPresent(sent::add);
            } catch (ChainException e) {
                failures.add("cannot submit %s from %s: %s"
                        .formatted(delivery.what(), Account.of(gasKey.publicKey()), e.getMessage()));
            }
        }
        return new Outcome(sent, failures);
    }

    private Optional<Sent> send(Delivery delivery) {
        if (delivery.isNeedless().getAsBoolean()) {
            return Optional.empty();
        }
        try {
            Wallet wallet = new Wallet(hosts.apply(delivery.host()), gasKey);
            Bytes32 transaction = wallet.transact(delivery.call().get()).transaction();
            return Optional.of(new Sent(delivery.what(), delivery.host(), "0x" + transaction));
        } catch (Reverted refusal) {
            // Anybody may submit, so somebody else may just have.
            if (delivery.isNeedless().getAsBoolean()) {
                return Optional.empty();
            }
            throw refusal;
        }
    }

    private Delivery delivery(SignedAct signed) {
        DarknodeRegistry registry = new DarknodeRegistry(hosts.apply(manifest.home()), manifest.registry());
        return new Delivery(
                describe(signed.act()),
                manifest.home(),
                () -> isOver(
                        signed.act(), registry.reader(new Finality.Depth(0)).read()),
                () -> registry.submit(signed.act(), signed.signatures()));
    }

    private Delivery delivery(Handover handover) {
        MintGateway gateway = new MintGateway(hosts.apply(handover.host()), handover.gateway());
        return new Delivery(
                "the handover of the " + handover.asset() + " gateway on " + handover.host(),
                handover.host(),
                () -> gateway.canRotate() && gateway.authority().equals(handover.next()),
                () -> rotation(gateway, handover));
    }

    private static Call rotation(MintGateway gateway, Handover handover) {
        if (!gateway.canRotate()) {
            throw new ChainException(
                    "%s has no rotateAuthority, like Ren's original gateways. The owner of its signature verifier must call updateMintAuthority(%s) there; until then it obeys the retired key"
                            .formatted(gateway.address(), handover.next()));
        }
        return gateway.rotateAuthority(handover.epoch(), handover.next(), handover.signature());
    }

    /** Whether the registry has the act, or has moved past it. */
    private static boolean isOver(Act act, RegistryState latest) {
        return switch (act) {
            case Act.Epoch epoch -> latest.epoch() >= epoch.number();
            case Act.Schedule schedule ->
                latest.epoch() > schedule.epoch() || latest.schedules().size() > schedule.number();
            case Act.Head head ->
                latest.epoch() > head.epoch() || latest.heads().containsKey(head.asset());
            case Act.Recovery recovery -> latest.epoch() > recovery.epoch() || latest.recoveries() > recovery.number();
            case Act.Veto veto ->
                latest.recovery()
                        .filter(pending -> pending.number() == veto.number())
                        .isEmpty();
        };
    }

    private static String describe(Act act) {
        return switch (act) {
            case Act.Epoch epoch -> "epoch " + epoch.number();
            case Act.Schedule schedule -> "fee schedule " + schedule.number();
            case Act.Head head -> "the first head of the " + head.asset() + " vault";
            case Act.Recovery recovery -> "the announcement of recovery " + recovery.number();
            case Act.Veto veto -> "the veto of recovery " + veto.number();
        };
    }
}
