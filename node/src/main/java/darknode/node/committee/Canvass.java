package darknode.node.committee;

import darknode.base.DecodeException;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.contracts.Act;
import darknode.node.exchange.Endorsement;
import darknode.node.exchange.Note;
import darknode.node.exchange.Outbox;
import darknode.node.network.Charter;
import darknode.node.runtime.Interval;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Passes endorsements among the members, so that whoever submits a change needs to reach only one of them. */
final class Canvass {
    private static final Duration REPEAT = Duration.ofSeconds(1);
    private static final Duration STALE = REPEAT.multipliedBy(10);

    // The largest schedule, a recovery, and five epochs of a hundred members and as many keys.
    private static final int MAX_BYTES = 80 << 10;

    private final Charter charter;
    private final Outbox outbox;
    private final InstantSource clock;
    private final Interval repeating;
    private final Map<PublicKey, Heard> heard = new TreeMap<>();
    private final Map<PublicKey, Checked> checked = new TreeMap<>();
    private List<Endorsement> own = List.of();

    private record Heard(List<Endorsement.Encoded> endorsements, Instant at) {}

    private record Checked(List<Endorsement.Encoded> source, List<Endorsement> good) {}

    Canvass(Charter charter, Outbox outbox, InstantSource clock) {
        this.charter = charter;
        this.outbox = outbox;
        this.clock = clock;
        this.repeating = new Interval(clock, REPEAT);
    }

    void tick(Supplier<List<Endorsement>> endorsing) {
        if (repeating.elapsed()) {
            heard.values().removeIf(last -> last.at().plus(STALE).isBefore(clock.instant()));
            // Checking is paced, so that a member cannot keep this one busy by changing its mind.
            checked.keySet().retainAll(heard.keySet());
            heard.forEach((member, last) -> check(member, last.endorsements()));
            own = endorsing.get();
            List<Endorsement.Encoded> endorsements =
                    fitting(own.stream().map(Endorsement::encode).toList());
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

    /** Each act with the good signatures on it, this member's included. */
    List<SignedAct> tally() {
        Map<Act, Map<PublicKey, Signature>> byAct = new LinkedHashMap<>();
        BiConsumer<PublicKey, List<Endorsement>> count = (member, endorsements) -> endorsements.forEach(
                each -> byAct.computeIfAbsent(each.act(), _ -> new TreeMap<>()).put(member, each.signature()));
        count.accept(outbox.self(), own);
        checked.forEach((member, last) -> count.accept(member, last.good()));
        return byAct.entrySet().stream()
                .map(entry -> new SignedAct(entry.getKey(), entry.getValue()))
                .toList();
    }

    private void check(PublicKey member, List<Endorsement.Encoded> endorsements) {
        Checked last = checked.get(member);
        if (last == null || !last.source().equals(endorsements)) {
            checked.put(
                    member,
                    new Checked(
                            endorsements,
                            endorsements.stream()
                                    .flatMap(each -> verified(member, each).stream())
                                    .toList()));
        }
    }

    private Optional<Endorsement> verified(PublicKey member, Endorsement.Encoded encoded) {
        try {
            return Optional.of(new Endorsement(Act.decode(encoded.act()), encoded.signature()))
                    .filter(found -> member.verifies(charter.digest(found.act()), found.signature()));
        } catch (DecodeException unreadable) {
            return Optional.empty();
        }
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
