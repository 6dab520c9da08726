package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Product;
import darknode.mpc.dealing.Recipient;
import darknode.mpc.dealing.Step;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Roster;
import darknode.mpc.session.Setup;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.signing.Signing;
import darknode.mpc.signing.SigningMachine;
import darknode.mpc.wire.Frame;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A committee that signs. Unless a test says otherwise, member 1 coordinates and presigns only on demand. */
final class Signers extends Network {
    static final Settings ON_DEMAND = Settings.defaults().withStock(1, 0);

    private final Map<Integer, KeyShare> shares = new TreeMap<>();
    private final Map<Integer, Signer> machines = new TreeMap<>();
    private final Map<Integer, Judge> judges = new TreeMap<>();
    private final KeyShare anyShare;

    Signers(int size) {
        this(Founders.finished(size), size);
    }

    /** Only the founders' honest members take part. */
    Signers(Founders founders, long seed) {
        this(
                founders.members,
                founders.honest().stream().collect(Collectors.toMap(member -> member, founders::share)),
                seed);
    }

    /** Only the members that have a share take part. */
    Signers(Members members, Map<Integer, KeyShare> held, long seed) {
        super(members, frame(members, held.values().iterator().next()), seed);
        members.committee().indices().forEach(this::stop);
        shares.putAll(held);
        for (int member : shares.keySet()) {
            restart(member, ON_DEMAND);
        }
        this.anyShare = shares.get(honest().getFirst());
    }

    static Signers schnorr(int size) {
        Founders founders = Founders.finished(size);
        return new Signers(
                founders.members,
                founders.honest().stream()
                        .collect(Collectors.toMap(
                                member -> member,
                                member -> founders.ring(member)
                                        .shares(Scheme.SCHNORR)
                                        .getFirst())),
                size);
    }

    PublicKey groupKey() {
        return anyShare.publicKey();
    }

    /** Starts a member from all that it ever keeps on disk: its encoded share. */
    void restart(int member, Settings settings) {
        KeyShare share = KeyShare.decode(shares.get(member).encode());
        Judge judge = intent -> judges.getOrDefault(member, asked -> Payments.judge(share.scheme(), asked))
                .judge(intent);
        RandomGenerator own = new SplittableRandom(random.nextLong());
        machines.put(member, new Signer(members.context(), members.identity(member), share, judge, own, settings));
        resume(member);
    }

    void setJudge(int member, Judge judge) {
        judges.put(member, judge);
    }

    int stock(int member) {
        return machines.get(member).stock();
    }

    /** Has member 1 make one batch, and names its session. */
    Handle presign(int presignatures) {
        restart(1, Settings.defaults().withStock(presignatures, 1));
        runUntil(() -> stock(1) == presignatures);
        return said(Setup.Start.class).getLast().handle();
    }

    void request(int coordinator, Bytes... intents) {
        handle(coordinator, machines.get(coordinator).request(List.of(intents), now()));
    }

    void sign(Bytes... intents) {
        request(honest().getFirst(), intents);
        awaitSigned(honest().getFirst(), intents);
    }

    /** Waits for the signatures at one member, and has the independent verifier check all that anyone reported. */
    void awaitSigned(int member, Bytes... intents) {
        runUntil(() -> signedIntents(member).containsAll(List.of(intents))
                || !failures(member).isEmpty());
        assertThat(signedIntents(member))
                .as("signed, with failures %s", failures(member))
                .contains(intents);
        honest().stream()
                .flatMap(reporter -> effects(reporter, Effect.Signed.class).stream())
                .distinct()
                .forEach(signed -> Verifier.check(
                        anyShare.publicKey(),
                        Payments.targets(anyShare.scheme(), signed.intent()),
                        signed.signatures()));
    }

    List<Bytes> signedIntents(int member) {
        return effects(member, Effect.Signed.class).stream()
                .map(Effect.Signed::intent)
                .toList();
    }

    List<Effect.Failed> failures(int member) {
        return effects(member, Effect.Failed.class);
    }

    /** Every message that carries a share of a seed or of a signature. */
    List<Said> reveals() {
        return Stream.concat(said(Signing.SeedShare.class).stream(), said(Signing.SignatureShares.class).stream())
                .toList();
    }

    @Override
    List<Effect> receive(int member, PublicKey from, Bytes message) {
        return machines.get(member).receive(from, message, now());
    }

    @Override
    List<Effect> tick(int member) {
        return machines.get(member).tick(now());
    }

    /** For batches of at most 16, which have a seed for each presignature. */
    @Override
    Step step(Handle handle, int topic) {
        Roster roster = roster(handle);
        List<Recipient> recipients = roster.tickets().stream()
                .map(ticket -> new Recipient(ticket.member(), ticket.key()))
                .toList();
        int batch = roster.order().presignatures();
        List<Operation> operations = topic == 0 ? randoms(batch) : products(batch, firstCommitments(handle));
        return new Step(members.context(), members.committee(), roster.id(), topic, recipients, operations);
    }

    private static Frame frame(Members members, KeyShare share) {
        return SigningMachine.frame(members.context(), share.sharingHash(), Point.of(share.publicKey()));
    }

    private List<Operation> randoms(int batch) {
        if (anyShare.scheme() == Scheme.SCHNORR) {
            return IntStream.range(0, 2 * batch)
                    .<Operation>mapToObj(item -> new Operation.Random(item >= batch))
                    .toList();
        }
        return IntStream.range(0, 3 * batch)
                .<Operation>mapToObj(item -> new Operation.Random(item % 2 == 1 || item >= 2 * batch))
                .toList();
    }

    private List<Operation> products(int batch, List<Commitment> first) {
        Commitment key = anyShare.sharing().commitment().collapse();
        return IntStream.range(0, 2 * batch)
                .<Operation>mapToObj(item -> item % 2 == 0
                        ? new Product(first.get(item), first.get(item + 1))
                        : new Product(key, first.get(item)))
                .toList();
    }
}
