package darknode.mpc.session;

import darknode.base.curve.Signature;
import darknode.mpc.Committee;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.wire.Message;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The coordinator's part in one step: it counts supports, proposes a choice of dealings and certifies it. */
final class Ballot {
    private record Voter(int member, int dealer) {}

    private final Committee committee;
    private final List<Integer> members;
    private final int topic;
    private final Stage stage;
    private final Journal journal;
    private final Set<Voter> voted = new HashSet<>();
    private final Map<DealingId, Tally> supports = new LinkedHashMap<>();
    private List<DealingId> chosen = List.of();
    private @Nullable Tally endorsements;

    Ballot(Committee committee, List<Integer> members, int topic, Stage stage, Journal journal) {
        this.committee = committee;
        this.members = members;
        this.topic = topic;
        this.stage = stage;
        this.journal = journal;
    }

    void invite(List<Integer> dealers) {
        if (endorsements == null) {
            journal.send(dealers, topic, new Setup.Invite());
        }
    }

    /** Whether the step still waits, and no dealing of this member's could be proposed. */
    boolean awaits(int dealer) {
        return endorsements == null && supports.keySet().stream().noneMatch(id -> id.dealer() == dealer && isReady(id));
    }

    void receive(int from, Message message) {
        switch (message) {
            case Setup.Support support when endorsements == null -> count(from, support);
            case Setup.Endorse(Signature signature)
            when endorsements != null -> {
                if (endorsements.add(from, signature) && endorsements.isComplete()) {
                    journal.send(members, topic, new Setup.Decide(chosen, endorsements.certificate()));
                }
            }
            default -> {}
        }
        if (endorsements == null) {
            proposeIfSupported();
        }
    }

    private void count(int from, Setup.Support support) {
        DealingId id = support.dealing();
        if (stage.step().dealers().hasIndex(id.dealer()) && voted.add(new Voter(from, id.dealer()))) {
            supports.computeIfAbsent(id, _ -> new Tally(committee, id.support(stage.step())))
                    .add(from, support.signature());
        }
    }

    /** Only a dealing that the coordinator holds, so that it can serve whoever lacks it. */
    private boolean isReady(DealingId id) {
        return support(id).isComplete() && stage.dealing(id).isPresent();
    }

    private Tally support(DealingId id) {
        return Objects.requireNonNull(supports.get(id));
    }

    private void proposeIfSupported() {
        List<DealingId> ready = supports.keySet().stream()
                .filter(this::isReady)
                .limit(stage.step().needed())
                .sorted(Comparator.comparingInt(DealingId::dealer))
                .toList();
        if (ready.size() == stage.step().needed()) {
            chosen = ready;
            endorsements = new Tally(committee, stage.choice(chosen));
            List<Certificate> certificates =
                    ready.stream().map(id -> support(id).certificate()).toList();
            journal.send(members, topic, new Setup.Propose(chosen, certificates));
        }
    }
}
