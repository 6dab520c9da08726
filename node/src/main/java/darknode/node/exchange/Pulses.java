package darknode.node.exchange;

import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.mpc.Committee;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the other members last said of themselves. */
public final class Pulses {
    public static final Duration INTERVAL = Duration.ofSeconds(2);

    private static final Duration STALE = INTERVAL.multipliedBy(5);

    private final InstantSource clock;
    private final Map<PublicKey, Heard> heard = new HashMap<>();

    public Pulses(InstantSource clock) {
        this.clock = clock;
    }

    public void add(PublicKey member, Note.Pulse pulse) {
        heard.put(member, new Heard(pulse, clock.instant()));
    }

    public Optional<Note.Pulse> of(PublicKey member) {
        return Optional.ofNullable(heard.get(member))
                .filter(last -> last.at().plus(STALE).isAfter(clock.instant()))
                .map(Heard::pulse);
    }

    /** The assets for which a member is more than a block behind a height that an honest member has reached. */
    public List<String> lagging(Note.Pulse pulse, Committee committee) {
        return pulse.heights().entrySet().stream()
                .filter(own -> committee.members().stream()
                                .flatMap(member -> of(member).stream())
                                .filter(other -> other.heights()
                                                .getOrDefault(own.getKey(), Height.ZERO)
                                                .since(own.getValue())
                                        > 1)
                                .count()
                        > committee.faults())
                .map(Map.Entry::getKey)
                .toList();
    }

    private record Heard(Note.Pulse pulse, Instant at) {}
}
