package darknode.node.asset;

import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.work.Intent;
import darknode.bridge.work.Rotation;
import darknode.chains.account.Account;
import darknode.mpc.Target;
import darknode.mpc.Verdict;
import darknode.node.exchange.Note;
import darknode.node.ledger.Ledger;
import darknode.node.network.Registry;
import darknode.node.network.TokenChain;
import darknode.node.runtime.Interval;
import darknode.node.signing.Work;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows which group key each gateway obeys, and has a retired one hand the gateway to the current key. */
final class Authorities {
    private static final Logger LOG = LoggerFactory.getLogger(Authorities.class);
    private static final Duration REPEAT = Duration.ofSeconds(10);

    private final Books books;
    private final Ledger ledger;
    private final Surroundings around;
    private final Interval telling;
    // Only in memory: after a restart they come from a peer, or are signed again.
    private final Map<Due, Signature> signed = new HashMap<>();

    /** A handover that this member's view calls for. */
    private record Due(Intent.Rotate intent, String host, PublicKey retired, Rotation rotation) {}

    Authorities(Books books, Surroundings around) {
        this.books = books;
        this.ledger = books.ledger();
        this.around = around;
        this.telling = new Interval(around.clock(), REPEAT);
    }

    /** Has each gateway's approvals signed by its authority, or by the current key if that is none of ours. */
    void review() {
        List<HostGateway> gateways = books.gateways();
        for (int number = 0; number < gateways.size(); number++) {
            Optional<PublicKey> key = authority(number).or(around.registry()::groupKey);
            if (key.isPresent() && !key.equals(ledger.approvals().signer(number))) {
                ledger.changeSigner(number, gateways.get(number).host(), key.get());
            }
        }
        signed.keySet().retainAll(due().toList());
    }

    void tick() {
        if (!signed.isEmpty()
                && telling.elapsed()
                && around.registry().committee().contains(around.outbox().self())) {
            List<Note.Lead> leads = withSignatures((due, signature) -> new Note.Lead(due.intent(), List.of(signature)));
            around.outbox()
                    .sendToMembers(
                            new Note.Leads(leads.stream().limit(Note.MAX_ITEMS).toList()));
        }
    }

    List<Work> work() {
        return due().filter(due -> !signed.containsKey(due))
                .map(due -> Work.of(due.intent(), due.retired()))
                .toList();
    }

    Verdict judge(Intent.Rotate intent, PublicKey key) {
        return find(intent)
                .filter(due -> due.retired().equals(key))
                .<Verdict>map(due ->
                        new Verdict.Accept(List.of(Target.of(due.rotation().digest()))))
                .orElseGet(() -> new Verdict.NotYet(
                        "this member sees another epoch, or no gateway that obeys this retired key"));
    }

    void accept(Intent.Rotate intent, Signature signature) {
        find(intent)
                .filter(due -> !signed.containsKey(due)
                        && due.retired().verifies(due.rotation().digest(), signature))
                .ifPresent(due -> {
                    LOG.info("The handover of the {} gateway on {} is signed", intent.asset(), due.host());
                    signed.put(due, signature);
                    ledger.changed();
                });
    }

    List<Handover> handovers() {
        return withSignatures((due, signature) -> new Handover(
                due.intent().asset(),
                due.host(),
                due.rotation().gateway(),
                due.rotation().epoch(),
                due.rotation().next(),
                signature));
    }

    private <T> List<T> withSignatures(BiFunction<Due, Signature, T> joining) {
        return due().flatMap(due -> Stream.ofNullable(signed.get(due)).map(signature -> joining.apply(due, signature)))
                .toList();
    }

    private Optional<Due> find(Intent.Rotate intent) {
        return due().filter(due -> due.intent().equals(intent)).findFirst();
    }

    private Stream<Due> due() {
        List<HostGateway> gateways = books.gateways();
        return IntStream.range(0, gateways.size())
                .mapToObj(number -> due(number, gateways.get(number)))
                .flatMap(Optional::stream);
    }

    private Optional<Due> due(int number, HostGateway gateway) {
        TokenChain host = around.hosts().get(gateway.host());
        if (host == null) {
            return Optional.empty();
        }
        Registry registry = around.registry();
        return authority(number)
                .filter(books::isRetired)
                .map(retired -> new Due(
                        new Intent.Rotate(books.asset(), number, registry.epoch()),
                        host.name(),
                        retired,
                        new Rotation(
                                host.chainId(),
                                gateway.contract(),
                                registry.epoch(),
                                Account.of(registry.groupKeys().getFirst()))));
    }

    private Optional<PublicKey> authority(int gateway) {
        return ledger.tokens()
                .authority(gateway)
                .flatMap(account -> around.registry().groupKeys().stream()
                        .filter(key -> Account.of(key).equals(account))
                        .findFirst());
    }
}
