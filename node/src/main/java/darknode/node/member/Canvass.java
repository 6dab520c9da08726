package darknode.node.member;

import darknode.base.curve.PublicKey;
import darknode.node.exchange.Endorsement;
import darknode.node.exchange.Note;
import darknode.node.exchange.Outbox;
import darknode.node.runtime.Interval;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Passes endorsements among the members, so that whoever submits a change needs to reach only one of them. */
final class Canvass {
    private static final Duration REPEAT = Duration.ofSeconds(1);
    private static final Duration STALE = REPEAT.multipliedBy(10);

    // A schedule and three epochs of a hundred members.
    private static final int MAX_BYTES = 40 << 10;

    private final Outbox outbox;
    private final InstantSource clock;
    private final Interval repeating;
    private final Map<PublicKey, Heard> heard = new TreeMap<>();

    private record Heard(List<Endorsement.Encoded> endorsements, Instant at) {}

    Canvass(Outbox outbox, InstantSource clock) {
        this.outbox = outbox;
        this.clock = clock;
        this.repeating = new Interval(clock, REPEAT);
    }

    void tick(Supplier<List<Endorsement>> own) {
        if (repeating.elapsed()) {
            heard.values().removeIf(last -> last.at().plus(STALE).isBefore(clock.instant()));
            List<Endorsement.Encoded> endorsements =
                    fitting(own.get().stream().map(Endorsement::encode).toList());
            if (!endorsements.isEmpty()) {
                outbox.sendToMembers(new Note.Endorsed(endorsements));
            }
        }
    }

    void heard(PublicKey member, List<Endorsement.Encoded> endorsements) {
        heard.put(member, new Heard(fitting(endorsements), clock.instant()));
    }

    /** Unchecked: whoever uses one verifies it. */
    Map<PublicKey, List<Endorsement.Encoded>> others() {
        Map<PublicKey, List<Endorsement.Encoded>> others = new TreeMap<>();
        heard.forEach((member, last) -> others.put(member, last.endorsements()));
        return others;
    }

    private static List<Endorsement.Encoded> fitting(List<Endorsement.Encoded> all) {
        List<Endorsement.Encoded> kept = new ArrayList<>();
        int room = MAX_BYTES;
        for (Endorsement.Encoded next : all) {
            if (next.act().size() <= room && kept.size() < Note.MAX_ITEMS) {
                kept.add(next);
                room -= next.act().size();
            }
        }
        return kept;
    }
}
