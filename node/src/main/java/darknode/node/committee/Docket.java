package darknode.node.committee;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.node.exchange.Note;
import darknode.node.exchange.Outbox;
import darknode.node.exchange.Petition;
import darknode.node.network.Registry;
import darknode.node.runtime.Interval;
import darknode.node.runtime.Refusal;
import darknode.node.table.Cell;
import darknode.node.table.Database;
import darknode.node.table.Format;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The open motions. A node stands behind, stores and repeats two on each topic at most: the one that its operator
 * approved last, and the carried one. It keeps others only while a member stands behind them, which bounds them.
 */
final class Docket {
    private static final Logger LOG = LoggerFactory.getLogger(Docket.class);
    private static final Duration REPEAT = Duration.ofSeconds(2);

    // A motion with the highest possible serial could never be replaced.
    private static final int MAX_SERIAL_STEP = 1000;

    private static final Comparator<Filing> PRECEDENCE = Comparator.comparingLong(
                    (Filing filing) -> filing.motion().serial())
            .thenComparing(Filing::id);

    private final Bytes32 network;
    private final Registry registry;
    private final Outbox outbox;
    private final Interval repeating;
    private final Cell<List<Petition>> stored;
    private final Map<Bytes32, Filing> filings = new TreeMap<>();
    private final Map<Subject.Topic, Filing> approved = new EnumMap<>(Subject.Topic.class);
    private final Map<Subject.Topic, Filing> carried = new EnumMap<>(Subject.Topic.class);
    private final Map<PublicKey, List<Bytes32>> backed = new TreeMap<>();
    private long reach = MAX_SERIAL_STEP;

    Docket(Bytes32 network, Registry registry, Outbox outbox, Database database, InstantSource clock) {
        this.network = network;
        this.registry = registry;
        this.outbox = outbox;
        this.repeating = new Interval(clock, REPEAT);
        this.stored = database.space("committee")
                .cell(
                        "motions",
                        new Format<>(
                                (petitions, out) -> out.list(petitions, Petition::write),
                                in -> in.list(Note.MAX_PETITIONS, Petition::read)));
        for (Petition petition : stored.get().orElse(List.of())) {
            file(petition)
                    .filter(filing -> filing.isApprovedBy(outbox.self()))
                    .ifPresent(filing -> approved.putIfAbsent(filing.topic(), filing));
        }
    }

    Optional<MotionRules> rules() {
        return registry.state().map(state -> new MotionRules(network, state));
    }

    List<Filing> all() {
        return filings.values().stream().sorted(PRECEDENCE.reversed()).toList();
    }

    Optional<Filing> carried(Subject.Topic topic) {
        return Optional.ofNullable(carried.get(topic));
    }

    Optional<Filing> approvedHere(Subject.Topic topic) {
        return Optional.ofNullable(approved.get(topic));
    }

    /** The open motion for just this, if this node may still approve it, or else one that follows every other. */
    Motion draft(Subject subject) {
        List<Motion> open = all().stream()
                .map(Filing::motion)
                .filter(motion -> motion.subject().topic() == subject.topic() && isInTurn(motion) && isInReach(motion))
                .toList();
        long highest = open.stream().mapToLong(Motion::serial).max().orElseGet(() -> passedSerial(subject.topic()));
        return open.stream()
                .filter(motion -> motion.subject().equals(subject))
                .findFirst()
                .orElseGet(() -> new Motion(
                        registry.epoch(),
                        Math.min(highest + 1, passedSerial(subject.topic()) + MAX_SERIAL_STEP),
                        subject));
    }

    /** Signs a motion in the operator's name, or refuses and says why. */
    Filing approve(Motion motion, PrivateKey identity) {
        Filing fresh = new Filing(network, motion, registry.committee());
        objection(motion).ifPresent(reason -> {
            throw Refusal.invalid("the motion is refused: " + reason);
        });
        requireGoodSerial(motion);
        Filing filing = filings.computeIfAbsent(fresh.id(), _ -> fresh);
        filing.add(new Petition.Approval(registry.committee().index(identity.publicKey()), identity.sign(filing.id())));
        approved.put(filing.topic(), filing);
        promote(filing);
        settle();
        tell();
        return filing;
    }

    void heard(PublicKey member, List<Petition> petitions) {
        dropLapsed();
        backed.put(
                member,
                petitions.stream()
                        .flatMap(petition -> file(petition).stream())
                        .map(Filing::id)
                        .toList());
        settle();
    }

    void tick() {
        dropLapsed();
        if (repeating.elapsed()) {
            tell();
        }
    }

    private Optional<Filing> file(Petition petition) {
        Optional<Filing> filing = Optional.ofNullable(filings.get(Motion.id(network, petition.motion())))
                .or(() -> examine(petition.motion()));
        filing.ifPresent(found -> petition.approvals().forEach(found::add));
        return filing.filter(found -> !found.approvers().isEmpty()).map(found -> {
            filings.put(found.id(), found);
            promote(found);
            return found;
        });
    }

    // Members see the registry change at different times, so a motion that is refused here blames nobody.
    private Optional<Filing> examine(Bytes encoded) {
        try {
            return Optional.of(Motion.decode(encoded))
                    .filter(motion -> objection(motion).isEmpty())
                    .map(motion -> new Filing(network, motion, registry.committee()));
        } catch (DecodeException unreadable) {
            return Optional.empty();
        }
    }

    private void promote(Filing filing) {
        if (filing.isCarried()
                && carried(filing.topic()).stream().allMatch(other -> PRECEDENCE.compare(filing, other) > 0)) {
            LOG.info("Motion {} is carried", filing.id());
            carried.put(filing.topic(), filing);
        }
    }

    /** Must run after the registry has changed and before anything is read. */
    void dropLapsed() {
        Predicate<Filing> lapsed =
                filing -> rules().flatMap(rules -> rules.lapse(filing.motion())).isPresent();
        if (filings.values().removeIf(lapsed)) {
            approved.values().removeIf(lapsed);
            carried.values().removeIf(lapsed);
            backed.keySet().retainAll(registry.committee().members());
            settle();
        }
    }

    private void settle() {
        Set<Bytes32> wanted = Stream.concat(
                        own().map(Filing::id), backed.values().stream().flatMap(List::stream))
                .collect(Collectors.toSet());
        filings.keySet().retainAll(wanted);
        List<Petition> petitions = own().map(Filing::petition).toList();
        if (!petitions.equals(stored.get().orElse(List.of()))) {
            stored.set(petitions);
        }
    }

    private void tell() {
        if (own().findAny().isPresent() && registry.committee().contains(outbox.self())) {
            outbox.sendToMembers(new Note.Motions(own().map(Filing::petition).toList()));
        }
    }

    private Stream<Filing> own() {
        return Stream.concat(approved.values().stream(), carried.values().stream())
                .distinct();
    }

    private Optional<String> objection(Motion motion) {
        return rules().map(rules -> rules.objection(motion))
                .orElse(Optional.of("this node has not read the registry yet"));
    }

    /**
     * An operator approves one motion for each serial, in rising order. So no late approval can put a motion that a quorum
     * has moved on from ahead of its successor. Refreshes differ in nothing that matters, and are exempt.
     */
    private boolean isInTurn(Motion motion) {
        Subject.Topic topic = motion.subject().topic();
        boolean followsOwn = approvedHere(topic).map(Filing::motion).stream()
                .allMatch(own -> own.equals(motion) || own.serial() < motion.serial() || areTwinRefreshes(own, motion));
        boolean followsCarried = carried(topic).map(Filing::motion).stream()
                .allMatch(last -> last.equals(motion) || last.serial() < motion.serial());
        return followsOwn && followsCarried;
    }

    private boolean isInReach(Motion motion) {
        return motion.serial() <= passedSerial(motion.subject().topic()) + reach;
    }

    // A faulty member can drive one operator's serials ahead. The others then catch up, at the pace of their own
    // commands.
    private void requireGoodSerial(Motion motion) {
        if (!isInTurn(motion)) {
            throw Refusal.invalid(
                    "the motion is out of turn, since a later one was approved here or carried; propose it again");
        }
        if (!isInReach(motion)) {
            reach += MAX_SERIAL_STEP;
            throw Refusal.invalid(
                    "the motion's serial, %d, is far ahead of this node's; if you trust its proposer, try again, since each try reaches %d further"
                            .formatted(motion.serial(), MAX_SERIAL_STEP));
        }
    }

    private boolean areTwinRefreshes(Motion one, Motion other) {
        return one.serial() == other.serial()
                && one.isRefreshOf(registry.committee())
                && other.isRefreshOf(registry.committee());
    }

    private long passedSerial(Subject.Topic topic) {
        return Stream.concat(approvedHere(topic).stream(), carried(topic).stream())
                .mapToLong(filing -> filing.motion().serial())
                .max()
                .orElse(-1);
    }
}
