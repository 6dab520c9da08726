package darknode.node.asset;

import darknode.base.curve.PublicKey;
import darknode.bridge.burn.BurnId;
import darknode.node.exchange.Note;
import darknode.node.runtime.Interval;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which burns the members' policies withhold. One transaction pays many burns, so a coordinator must leave out those
 * that cannot get a quorum, or they would hold up the rest.
 */
final class Abstentions {
    private static final Duration REPEAT = Duration.ofSeconds(3);
    private static final Duration STALE = REPEAT.multipliedBy(4);

    private final String asset;
    private final Surroundings around;
    private final Interval repeating;
    private final Interval counting;
    private final Map<PublicKey, Heard> heard = new HashMap<>();
    private List<BurnId> own = List.of();
    private Set<BurnId> hopeless = Set.of();
    private boolean changed;

    private record Heard(List<BurnId> burns, Instant at) {}

    Abstentions(String asset, Surroundings around) {
        this.asset = asset;
        this.around = around;
        this.repeating = new Interval(around.clock(), REPEAT);
        this.counting = new Interval(around.clock(), Duration.ofSeconds(1));
    }

    void announce(List<BurnId> withheld) {
        List<BurnId> listed = withheld.stream().limit(Note.MAX_WITHHELD).toList();
        if (!listed.equals(own)) {
            own = listed;
            tell();
            recount();
        }
    }

    void heard(PublicKey member, List<BurnId> burns) {
        heard.put(member, new Heard(burns, around.clock().instant()));
        changed = true;
    }

    void tick() {
        boolean due = (!own.isEmpty() || !heard.isEmpty()) && repeating.elapsed();
        if (due && !own.isEmpty()) {
            tell();
        }
        // Counting is paced, so that a member cannot keep this one busy by repeating itself.
        if (due || (changed && counting.elapsed())) {
            changed = false;
            recount();
        }
    }

    /** The burns to leave out, so that no more than f members object to the rest or are away. */
    Set<BurnId> hopeless() {
        return hopeless;
    }

    // Oldest first, and what is left out gets its turn next. The faulty are at most f, so alone they hold back nothing.
    private void recount() {
        heard.values()
                .removeIf(last -> last.at().plus(STALE).isBefore(around.clock().instant()));
        NavigableMap<BurnId, Set<PublicKey>> objectors = new TreeMap<>();
        heard.forEach((member, last) -> last.burns()
                .forEach(burn ->
                        objectors.computeIfAbsent(burn, _ -> new HashSet<>()).add(member)));
        own.forEach(objectors::remove);
        Set<PublicKey> missing = away();
        hopeless = new HashSet<>();
        objectors.forEach((burn, members) -> {
            if (Stream.concat(missing.stream(), members.stream()).distinct().count()
                    > around.registry().committee().faults()) {
                hopeless.add(burn);
            } else {
                missing.addAll(members);
            }
        });
    }

    private Set<PublicKey> away() {
        List<PublicKey> reachable = around.outbox().reachableMembers();
        return around.registry().committee().members().stream()
                .filter(member -> !member.equals(around.outbox().self()))
                .filter(member -> !reachable.contains(member)
                        || around.pulses()
                                .of(member)
                                .filter(pulse ->
                                        pulse.hasShare() && !pulse.halted().contains(asset))
                                .isEmpty())
                .collect(Collectors.toCollection(HashSet::new));
    }

    // An observer's policy binds nobody.
    private void tell() {
        if (around.registry().committee().contains(around.outbox().self())) {
            around.outbox().sendToMembers(new Note.Withheld(asset, own));
        }
    }
}
