package darknode.mpc.bench;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.mpc.Committee;
import darknode.mpc.Context;
import darknode.mpc.Effect;
import darknode.mpc.Judge;
import darknode.mpc.KeyGeneration;
import darknode.mpc.KeyRing;
import darknode.mpc.KeyShare;
import darknode.mpc.Settings;
import darknode.mpc.Signer;
import darknode.mpc.Target;
import darknode.mpc.Verdict;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a whole committee in one thread: key generation, then presigning, certificates and signing. */
public final class SigningBench {
    private static final Duration TICK = Duration.ofMillis(50);
    // Simulated time stands still while messages flow, so a healthy run needs only a few ticks.
    private static final int MAX_TICKS = 200;

    /** Times and bytes are summed over all members, and leave out a first batch that warms the JVM up. */
    public record Result(int nodes, int signatures, Duration keyGeneration, Duration signing, long bytesSent) {
        public double cpuMsPerSignature() {
            return signing.toNanos() / 1e6 / signatures;
        }

        public long bytesPerSignature() {
            return bytesSent / signatures;
        }
    }

    private record Letter(int from, Effect.Send send) {}

    private interface Inbox {
        List<Effect> receive(int member, PublicKey from, Bytes message);
    }

    private final RandomGenerator random;
    private final List<PrivateKey> identities;
    private final Context context;
    private final Deque<Letter> letters = new ArrayDeque<>();
    private final Map<Integer, KeyShare> shares = new TreeMap<>();
    private Instant now = Instant.EPOCH;
    private long bytesSent;
    private int requested;
    private int signed;

    private SigningBench(int nodes, RandomGenerator random) {
        this.random = random;
        this.identities = keys(nodes);
        this.context = new Context(Bytes32.ZERO, 0, new Committee(publicKeys(identities)));
    }

    /**
     * Signs with a whole committee in this process.
     *
     * @param signatures how many to measure; rounded up to whole batches
     * @param batch how many are requested, and presigned, at a time
     * @param cpuTime the CPU time that this thread has used so far
     */
    public static Result run(int nodes, int signatures, int batch, RandomGenerator random, Supplier<Duration> cpuTime) {
        if (signatures < 1 || nodes < Committee.MIN_SIZE || nodes > Committee.MAX_SIZE) {
            throw new IllegalArgumentException("the benchmark needs %d to %d nodes and at least one signature"
                    .formatted(Committee.MIN_SIZE, Committee.MAX_SIZE));
        }
        Settings settings = Settings.defaults().withStock(batch, 0);
        SigningBench bench = new SigningBench(nodes, random);
        Duration start = cpuTime.get();
        bench.generateKey(settings);
        Duration keyGeneration = cpuTime.get().minus(start);

        List<Signer> signers = bench.signers(settings);
        bench.sign(signers, batch);
        bench.bytesSent = 0;
        int batches = Math.ceilDiv(signatures, batch);
        start = cpuTime.get();
        for (int i = 0; i < batches; i++) {
            bench.sign(signers, batch);
        }
        return new Result(nodes, batches * batch, keyGeneration, cpuTime.get().minus(start), bench.bytesSent);
    }

    private void generateKey(Settings settings) {
        List<PrivateKey> epochKeys = keys(identities.size());
        List<KeyGeneration> members = IntStream.range(0, identities.size())
                .mapToObj(i -> new KeyGeneration(
                        context,
                        identities.get(i),
                        epochKeys.get(i),
                        publicKeys(epochKeys),
                        Map.of(),
                        random,
                        settings))
                .toList();
        runUntil(
                () -> shares.size() == members.size(),
                member -> members.get(member).tick(now),
                (member, from, message) -> members.get(member).receive(from, message, now));
    }

    private List<Signer> signers(Settings settings) {
        Judge judge = intent -> new Verdict.Accept(List.of(Target.of(Hashes.tagged("darknode/bench", intent))));
        return shares.entrySet().stream()
                .map(share ->
                        new Signer(context, identities.get(share.getKey()), share.getValue(), judge, random, settings))
                .toList();
    }

    private void sign(List<Signer> signers, int count) {
        List<Bytes> intents = IntStream.range(requested, requested + count)
                .mapToObj(i -> Bytes.utf8("intent " + i))
                .toList();
        requested += count;
        handle(0, signers.getFirst().request(intents, now));
        runUntil(
                () -> signed == requested * signers.size(),
                member -> signers.get(member).tick(now),
                (member, from, message) -> signers.get(member).receive(from, message, now));
    }

    private void runUntil(BooleanSupplier done, Function<Integer, List<Effect>> tick, Inbox inbox) {
        for (int ticks = 0; ticks < MAX_TICKS; ticks++) {
            for (Letter letter = letters.poll(); letter != null; letter = letters.poll()) {
                int to = context.committee().index(letter.send.to()) - 1;
                handle(to, inbox.receive(to, identities.get(letter.from).publicKey(), letter.send.message()));
            }
            if (done.getAsBoolean()) {
                return;
            }
            now = now.plus(TICK);
            for (int member = 0; member < identities.size(); member++) {
                handle(member, tick.apply(member));
            }
        }
        throw new IllegalStateException("the committee stopped making progress");
    }

    private void handle(int member, List<Effect> effects) {
        for (Effect effect : effects) {
            switch (effect) {
                case Effect.Send send -> {
                    bytesSent += send.message().size();
                    letters.add(new Letter(member, send));
                }
                case Effect.KeyReady(KeyRing ring) ->
                    shares.put(member, ring.shares().getFirst());
                case Effect.Signed _ -> signed++;
                case Effect.Store _ -> {}
                case Effect.Failed failed -> throw new IllegalStateException("signing failed: " + failed.reason());
                case Effect.Convicted convicted -> throw new IllegalStateException("a member " + convicted.offence());
            }
        }
    }

    private List<PrivateKey> keys(int count) {
        return Stream.generate(() -> PrivateKey.random(random)).limit(count).toList();
    }

    private static List<PublicKey> publicKeys(List<PrivateKey> keys) {
        return keys.stream().map(PrivateKey::publicKey).toList();
    }
}
