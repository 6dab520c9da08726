package darknode.mpc.session;

import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.mpc.dealing.Accusation;
import darknode.mpc.dealing.Complaint;
import darknode.mpc.dealing.Dealer;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Opening;
import darknode.mpc.dealing.Receiver;
import darknode.mpc.dealing.Step;
import darknode.mpc.sharing.Sharing;
import darknode.mpc.wire.Message;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One member's part in one step of dealing: it deals if asked, supports, endorses one choice and learns the outcome.
 */
public final class Stage {
    private final Self self;
    private final Roster roster;
    private final int topic;
    private final Step step;
    private final Assignment assignment;
    private final Journal journal;
    private final Receiver receiver;
    private int deliveriesTaken;
    private boolean dealt;
    private boolean endorsed;
    private Setup.@Nullable Decide decision;

    Stage(Self self, Roster roster, int topic, Assignment assignment, PrivateKey key, Journal journal, Outbox outbox) {
        this.self = self;
        this.roster = roster;
        this.topic = topic;
        this.step = assignment.step();
        this.assignment = assignment;
        this.journal = journal;
        this.receiver = new Receiver(step, self.identity(), key, self.random(), new Voice(outbox));
    }

    public Step step() {
        return step;
    }

    public Optional<Setup.Decide> decision() {
        return Optional.ofNullable(decision);
    }

    public Optional<Dealing> dealing(DealingId id) {
        return receiver.dealing(id);
    }

    /** The sharings, once they are certified and this member has its shares. */
    public Optional<List<Sharing>> transcript() {
        return decision().flatMap(decided -> receiver.transcript(decided.chosen()));
    }

    /** What a quorum endorses to choose these dealings. */
    Bytes32 choice(List<DealingId> chosen) {
        return step.choice(roster.id(), chosen);
    }

    /** Takes the dealings that have come from outside the session. False if none is new. */
    boolean takeDeliveries() {
        List<Dealing> delivered = assignment.deliveries().get();
        List<Dealing> news = delivered.subList(deliveriesTaken, delivered.size());
        deliveriesTaken = delivered.size();
        news.forEach(this::accept);
        return !news.isEmpty();
    }

    void receive(int from, Message message) {
        boolean fromCoordinator = from == roster.order().handle().coordinator();
        switch (message) {
            case Setup.Invite _ when fromCoordinator -> deal();
            case Setup.Dealt(Dealing dealing) when fromCoordinator || from == dealing.dealer() -> accept(dealing);
            case Setup.Propose proposal when fromCoordinator -> endorse(proposal);
            case Setup.Decide decided when fromCoordinator -> learn(decided);
            case Setup.Fetch(DealingId id)
            when isChosen(id) ->
                dealing(id).ifPresent(dealing -> journal.send(List.of(from), topic, new Setup.Dealt(dealing)));
            case Setup.Complain(Complaint complaint) -> receiver.hear(from, complaint);
            case Setup.Answer(Opening opening) -> receiver.recover(from, opening);
            default -> {}
        }
    }

    private void deal() {
        if (!dealt && decision == null && !assignment.tasks().isEmpty()) {
            dealt = true;
            Dealing dealing = new Dealer(step, self.identity(), assignment.tasks(), self.random()).deal();
            journal.send(roster.members(), topic, new Setup.Dealt(dealing));
        }
    }

    private void accept(Dealing dealing) {
        if (decision == null || isChosen(dealing.id())) {
            receiver.accept(dealing, decision != null);
        }
    }

    private void endorse(Setup.Propose proposal) {
        if (!endorsed && decision == null && step.isComplete(proposal.chosen()) && isSupported(proposal)) {
            endorsed = true;
            journal.sendToCoordinator(topic, new Setup.Endorse(self.identity().sign(choice(proposal.chosen()))));
        }
    }

    private boolean isSupported(Setup.Propose proposal) {
        List<DealingId> chosen = proposal.chosen();
        return proposal.supports().size() == chosen.size()
                && IntStream.range(0, chosen.size())
                        .allMatch(i -> proposal.supports()
                                .get(i)
                                .certifies(self.committee(), chosen.get(i).support(step)));
    }

    private void learn(Setup.Decide decided) {
        if (decision == null && decided.certificate().certifies(self.committee(), choice(decided.chosen()))) {
            decision = decided;
            decided.chosen().stream()
                    .filter(id -> dealing(id).isEmpty())
                    .forEach(id -> journal.sendToCoordinator(topic, new Setup.Fetch(id)));
        }
    }

    private boolean isChosen(DealingId id) {
        return decision != null && decision.chosen().contains(id);
    }

    private final class Voice implements Receiver.Listener {
        private final Outbox outbox;

        Voice(Outbox outbox) {
            this.outbox = outbox;
        }

        @Override
        public void support(DealingId dealing) {
            if (decision == null) {
                journal.sendToCoordinator(
                        topic, new Setup.Support(dealing, self.identity().sign(dealing.support(step))));
            }
        }

        @Override
        public void complain(Complaint complaint) {
            journal.send(roster.members(), topic, new Setup.Complain(complaint));
        }

        @Override
        public void open(int complainer, Opening opening) {
            journal.send(List.of(complainer), topic, new Setup.Answer(opening));
        }

        @Override
        public void accuse(Accusation accusation) {
            outbox.accuse(accusation);
        }
    }
}
