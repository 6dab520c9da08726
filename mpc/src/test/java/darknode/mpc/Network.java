package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.mpc.dealing.Contents;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Step;
import darknode.mpc.session.Envelope;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Roster;
import darknode.mpc.session.Setup;
import darknode.mpc.sharing.Combination;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.signing.Signing;
import darknode.mpc.wire.Frame;
import darknode.mpc.wire.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a committee's machines on a simulated clock and links, and records all that they say and do. */
abstract class Network {
    private static final Duration TICK = Duration.ofMillis(50);
    private static final Duration LONGEST_RUN = Duration.ofMinutes(5);
    private static final int MAX_LETTERS_PER_TICK = 5000;

    record Letter(int from, int to, Bytes bytes) {}

    /** A letter that belongs to a session. */
    record Said(int from, int to, Handle handle, int topic, Message message) {}

    /** What a faulty member sends in place of an honest message. */
    interface Conduct {
        List<Message> instead(Said said);
    }

    final Members members;
    final RandomGenerator random;
    final Frame frame;
    // The members and then any guests, so that all have a number.
    private final List<PublicKey> everyone;
    private final List<Letter> inFlight = new ArrayList<>();
    private final List<Letter> letters = new ArrayList<>();
    private final List<Said> record = new ArrayList<>();
    private final Map<Integer, List<Effect>> effects = new TreeMap<>();
    private final Map<Integer, Conduct> faulty = new TreeMap<>();
    private final Set<Integer> stopped = new TreeSet<>();
    private Function<Letter, List<Letter>> links = List::of;
    private boolean shuffled;
    private Instant now = Instant.EPOCH;

    Network(Members members, Frame frame, long seed) {
        this(members, List.of(), frame, seed);
    }

    Network(Members members, List<PublicKey> guests, Frame frame, long seed) {
        this.everyone = Stream.concat(members.committee().members().stream(), guests.stream())
                .distinct()
                .toList();
        this.members = members;
        this.frame = frame;
        this.random = new SplittableRandom(seed);
        numbers().forEach(member -> effects.put(member, new ArrayList<>()));
    }

    abstract List<Effect> receive(int member, PublicKey from, Bytes message);

    abstract List<Effect> tick(int member);

    /** A step of a session, as anyone who listens can work it out. */
    abstract Step step(Handle handle, int topic);

    final List<Integer> numbers() {
        return IntStream.rangeClosed(1, everyone.size()).boxed().toList();
    }

    final int number(PublicKey key) {
        assertThat(everyone).contains(key);
        return everyone.indexOf(key) + 1;
    }

    final PublicKey key(int number) {
        return everyone.get(number - 1);
    }

    Instant now() {
        return now;
    }

    void stop(int member) {
        stopped.add(member);
    }

    void resume(int member) {
        stopped.remove(member);
    }

    void corrupt(int member, Conduct conduct) {
        faulty.put(member, conduct);
    }

    /** What arrives in place of each letter from now on. */
    void setLinks(Function<Letter, List<Letter>> newLinks) {
        links = newLinks;
    }

    /** Loses one letter in ten, repeats another, and delivers in any order. */
    void makeUnreliable() {
        shuffled = true;
        setLinks(letter -> switch (random.nextInt(10)) {
            case 0 -> List.of();
            case 1 -> List.of(letter, letter);
            default -> List.of(letter);
        });
    }

    List<Integer> honest() {
        return members.committee().indices().stream()
                .filter(member -> !faulty.containsKey(member) && !stopped.contains(member))
                .toList();
    }

    /** Speaks in a member's name. */
    void say(Said said) {
        record.add(said);
        post(new Letter(
                said.from, said.to, new Envelope(said.handle, said.topic, said.message).encode(frame, Signing.CODEC)));
    }

    void post(Letter letter) {
        letters.add(letter);
        inFlight.addAll(links.apply(letter));
    }

    /** Delivers one letter, if any is on its way. */
    boolean deliverOne() {
        if (inFlight.isEmpty()) {
            return false;
        }
        Letter letter = inFlight.remove(shuffled ? random.nextInt(inFlight.size()) : 0);
        if (!stopped.contains(letter.to)) {
            handle(letter.to, receive(letter.to, key(letter.from), letter.bytes));
        }
        return true;
    }

    /** Delivers letters, with the clock standing still, until there are no more. */
    void settle() {
        for (int delivered = 0; deliverOne(); delivered++) {
            assertThat(delivered).as("letters in no time at all").isLessThan(MAX_LETTERS_PER_TICK);
        }
    }

    void tickAll() {
        now = now.plus(TICK);
        for (int member : numbers()) {
            if (!stopped.contains(member)) {
                handle(member, tick(member));
            }
        }
    }

    void runUntil(BooleanSupplier done) {
        Instant deadline = now.plus(LONGEST_RUN);
        for (settle(); !done.getAsBoolean(); settle()) {
            assertThat(now).as("simulated time without the awaited outcome").isBefore(deadline);
            tickAll();
        }
    }

    void runFor(Duration duration) {
        Instant end = now.plus(duration);
        runUntil(() -> !now.isBefore(end));
    }

    List<Letter> letters() {
        return List.copyOf(letters);
    }

    List<Said> said(Class<? extends Message> kind) {
        return record.stream().filter(said -> kind.isInstance(said.message)).toList();
    }

    <T extends Message> List<T> messages(Class<T> kind, Handle handle, int topic) {
        return said(kind).stream()
                .filter(said -> said.handle.equals(handle) && said.topic == topic)
                .map(said -> kind.cast(said.message))
                .distinct()
                .toList();
    }

    <T extends Effect> List<T> effects(int member, Class<T> kind) {
        return effects.get(member).stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    /** What honest members reported, as "member offence". An outsider must reach the same verdict from the evidence. */
    Set<String> convictions() {
        Set<String> found = new TreeSet<>();
        for (int member : honest()) {
            for (Effect.Convicted convicted : effects(member, Effect.Convicted.class)) {
                assertThat(Evidence.verify(members.context(), convicted.evidence()))
                        .contains(convicted);
                found.add(number(convicted.member()) + " " + convicted.offence());
            }
        }
        return found;
    }

    Roster roster(Handle handle) {
        return messages(Setup.Start.class, handle, 0).getFirst().roster();
    }

    List<Integer> chosenDealers(Handle handle, int topic) {
        return messages(Setup.Decide.class, handle, topic).getFirst().chosen().stream()
                .map(DealingId::dealer)
                .toList();
    }

    /** The commitment to each random value of a session's first step. */
    List<Commitment> firstCommitments(Handle handle) {
        Step step = step(handle, 0);
        List<DealingId> chosen =
                messages(Setup.Decide.class, handle, 0).getFirst().chosen();
        List<Contents> dealings = messages(Setup.Dealt.class, handle, 0).stream()
                .filter(dealt -> chosen.contains(dealt.dealing().id()))
                .map(dealt -> dealt.dealing().check(step).orElseThrow())
                .toList();
        return IntStream.range(0, step.operations().size())
                .mapToObj(item -> dealings.stream()
                        .map(contents ->
                                Combination.of(contents.items().get(item).commitment()))
                        .reduce(Combination::plus)
                        .orElseThrow()
                        .collapse())
                .toList();
    }

    void handle(int member, List<Effect> made) {
        for (Effect effect : made) {
            if (effect instanceof Effect.Send(PublicKey to, Bytes message)) {
                send(new Letter(member, number(to), message));
            } else {
                effects.get(member).add(effect);
            }
        }
    }

    private void send(Letter letter) {
        assertThat(letter.to).as("a letter to oneself").isNotEqualTo(letter.from);
        frame.open(letter.bytes, in -> Envelope.read(Signing.CODEC, in))
                .map(envelope ->
                        new Said(letter.from, letter.to, envelope.handle(), envelope.topic(), envelope.message()))
                .ifPresentOrElse(this::sayAsConducted, () -> post(letter));
    }

    private void sayAsConducted(Said said) {
        for (Message message : faulty.getOrDefault(said.from, honest -> List.of(honest.message))
                .instead(said)) {
            say(new Said(said.from, said.to, said.handle, said.topic, message));
        }
    }
}
