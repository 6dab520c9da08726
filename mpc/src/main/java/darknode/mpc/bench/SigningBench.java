package darknode.mpc.bench;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Point;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.mpc.Committee;
import darknode.mpc.Context;
import darknode.mpc.Effect;
import darknode.mpc.KeyGeneration;
import darknode.mpc.KeyRing;
import darknode.mpc.KeyShare;
import darknode.mpc.Settings;
import darknode.mpc.Signer;
import darknode.mpc.Target;
import darknode.mpc.Verdict;
import darknode.mpc.session.Envelope;
import darknode.mpc.session.Setup;
import darknode.mpc.signing.Signing;
import darknode.mpc.signing.SigningMachine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a whole committee in one thread: key generation, then presigning, certificates and signing. */
public final class SigningBench {
    public static final Duration WARM_UP = Duration.ofSeconds(10);

    private static final int VERIFICATIONS_PER_BATCH = 64;

    /**
     * What to measure.
     *
     * @param signatures how many; rounded up to whole batches
     * @param batch how many are presigned, and then requested, at a time
     * @param warmUp CPU time spent on batches that are not measured, while the JVM compiles
     */
    public record Plan(int nodes, int signatures, int batch, Duration warmUp) {
        public Plan {
            if (signatures < 1 || nodes < Committee.MIN_SIZE || nodes > Committee.MAX_SIZE) {
                throw new IllegalArgumentException("the benchmark needs %d to %d nodes and at least one signature"
                        .formatted(Committee.MIN_SIZE, Committee.MAX_SIZE));
            }
            if (warmUp.isNegative()) {
                throw new IllegalArgumentException("the warm-up cannot be negative");
            }
        }
    }

    /** The CPU time used so far by the calling thread, and by the process with its collector and compilers. */
    public record Clocks(Supplier<Duration> thread, Supplier<Duration> process) {}

    /**
     * All costs but that of key generation are for one signature.
     *
     * @param fromStock the part that is left when presignatures are in stock
     * @param leastCpuMs both parts in the quickest batch, which other work on the machine disturbed least
     * @param verificationMs one ECDSA verification by the curve library, timed between the batches
     */
    public record Result(
            int signatures,
            Cost keyGeneration,
            Cost presigning,
            Cost fromStock,
            double leastCpuMs,
            double processCpuMs,
            double verificationMs) {
        public double cpuMsPerSignature() {
            return presigning.cpuMs() + fromStock.cpuMs();
        }

        public long bytesPerSignature() {
            return presigning.bytes() + fromStock.bytes();
        }

        public double verificationsFromStock() {
            return fromStock.cpuMs() / verificationMs;
        }
    }

    private final Plan plan;
    private final RandomGenerator random;
    private final Clocks clocks;
    private final Settings settings;
    private final List<PrivateKey> identities;
    private final Context context;
    private final Map<Integer, KeyShare> shares = new TreeMap<>();
    private final List<Effect.Signed> signed = new ArrayList<>();
    private int requested;

    private SigningBench(Plan plan, RandomGenerator random, Clocks clocks) {
        this.plan = plan;
        this.random = random;
        this.clocks = clocks;
        this.settings = Settings.defaults().withStock(plan.batch, 0);
        this.identities = keys(plan.nodes);
        this.context = new Context(Bytes32.ZERO, 0, new Committee(publicKeys(identities)));
    }

    public static Result run(Plan plan, RandomGenerator random, Clocks clocks) {
        SigningBench bench = new SigningBench(plan, random, clocks);
        return bench.measure(bench.generateKeys());
    }

    /** With the usual warm-up, for those who need only the thread's CPU time. */
    public static Result run(int nodes, int signatures, int batch, RandomGenerator random, Supplier<Duration> cpuTime) {
        return run(new Plan(nodes, signatures, batch, WARM_UP), random, new Clocks(cpuTime, cpuTime));
    }

    private Cost generateKeys() {
        List<PrivateKey> epochKeys = keys(plan.nodes);
        List<Loopback.Seat> seats = IntStream.range(0, plan.nodes)
                .mapToObj(i -> new KeyGeneration(
                        context,
                        identities.get(i),
                        epochKeys.get(i),
                        publicKeys(epochKeys),
                        Map.of(),
                        random,
                        settings))
                .map(member -> new Loopback.Seat(member::tick, member::receive))
                .toList();
        Meter meter = new Meter(plan.nodes);
        connect(seats).runUntil(() -> shares.size() == plan.nodes, meter);
        return meter.per(1);
    }

    private Result measure(Cost keyGeneration) {
        List<Signer> signers =
                IntStream.range(0, plan.nodes).mapToObj(this::signer).toList();
        Loopback network = connect(signers.stream()
                .map(signer -> new Loopback.Seat(signer::tick, signer::receive))
                .toList());
        Meter ignored = new Meter(plan.nodes);
        for (Duration warm = clocks.thread.get().plus(plan.warmUp);
                clocks.thread.get().compareTo(warm) < 0; ) {
            signBatch(network, signers.getFirst(), ignored, ignored);
            timeVerifications();
        }
        Meter presigning = new Meter(plan.nodes);
        Meter fromStock = new Meter(plan.nodes);
        int batches = Math.ceilDiv(plan.signatures, plan.batch);
        Duration verifying = Duration.ZERO;
        double least = Double.MAX_VALUE;
        Duration start = clocks.process.get();
        for (int i = 0; i < batches; i++) {
            Duration before = clocks.thread.get();
            signBatch(network, signers.getFirst(), presigning, fromStock);
            least = Math.min(least, clocks.thread.get().minus(before).toNanos() / 1e6 / plan.batch);
            verifying = verifying.plus(timeVerifications());
        }
        Duration process = clocks.process.get().minus(start).minus(verifying);
        int count = batches * plan.batch;
        return new Result(
                count,
                keyGeneration,
                presigning.per(count),
                fromStock.per(count),
                least,
                process.toNanos() / 1e6 / count,
                verifying.toNanos() / 1e6 / batches / VERIFICATIONS_PER_BATCH);
    }

    /** The first member coordinates, and orders a batch whenever its stock is empty. */
    private Signer signer(int member) {
        return new Signer(
                context,
                identities.get(member),
                share(member),
                intent -> new Verdict.Accept(List.of(Target.of(digest(intent)))),
                random,
                member == 0 ? settings.withStock(plan.batch, 1) : settings);
    }

    /** The request empties the stock. The call for more is held back, so that the two kinds of work do not mix. */
    private void signBatch(Loopback network, Signer coordinator, Meter presigning, Meter fromStock) {
        network.runUntil(() -> coordinator.stock() == plan.batch, presigning);
        List<Bytes> intents = IntStream.range(requested, requested + plan.batch)
                .mapToObj(i -> Bytes.utf8("intent " + i))
                .toList();
        requested += plan.batch;
        signed.clear();
        network.turn(0, now -> coordinator.request(intents, now), fromStock);
        network.runWithout(this::opensSession, () -> signed.size() == plan.batch * plan.nodes, fromStock);
    }

    private boolean opensSession(Bytes message) {
        return SigningMachine.frame(context, share(0).sharingHash(), Point.of(share(0).publicKey()))
                .open(message, in -> Envelope.read(Signing.CODEC, in))
                .filter(envelope -> envelope.message() instanceof Setup.Open)
                .isPresent();
    }

    /** The baseline, on the signatures that were just made. */
    private Duration timeVerifications() {
        PublicKey key = share(0).publicKey();
        List<Bytes32> digests = signed.stream().map(one -> digest(one.intent())).toList();
        Duration start = clocks.thread.get();
        for (int i = 0; i < VERIFICATIONS_PER_BATCH; i++) {
            int at = i % signed.size();
            if (!key.verifiesWithoutParity(
                    digests.get(at), signed.get(at).signatures().getFirst())) {
                throw new IllegalStateException("the committee made a bad signature");
            }
        }
        return clocks.thread.get().minus(start);
    }

    private Loopback connect(List<Loopback.Seat> seats) {
        return new Loopback(context.committee(), seats, clocks.thread, (member, effect) -> {
            switch (effect) {
                case Effect.KeyReady(KeyRing ring) ->
                    shares.put(member, ring.shares().getFirst());
                case Effect.Signed one -> signed.add(one);
                case Effect.Store _, Effect.Send _ -> {}
                case Effect.Failed failed -> throw new IllegalStateException("signing failed: " + failed.reason());
                case Effect.Convicted convicted -> throw new IllegalStateException("a member " + convicted.offence());
            }
        });
    }

    private KeyShare share(int member) {
        return Objects.requireNonNull(shares.get(member));
    }

    private List<PrivateKey> keys(int count) {
        return Stream.generate(() -> PrivateKey.random(random)).limit(count).toList();
    }

    private static List<PublicKey> publicKeys(List<PrivateKey> keys) {
        return keys.stream().map(PrivateKey::publicKey).toList();
    }

    private static Bytes32 digest(Bytes intent) {
        return Hashes.tagged("darknode/bench", intent);
    }
}
