package darknode.mpc.session;

import darknode.mpc.Settings;
import darknode.mpc.wire.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The coordinator's part in a session, from the lobby through the ballot of each step. */
final class Chair {
    // A generous bound on one member's work in a step, for each presignature and each pair of members.
    private static final Duration WORK = Duration.ofNanos(500_000);

    // A batch takes longer to deal and to check, so this many presignatures earn its first dealers one more wait.
    private static final int PRESIGNATURES_PER_WAIT = 16;

    private final Self self;
    private final Order order;
    private final Journal journal;
    private final Outbox outbox;
    private final Patience patience;
    private final Lobby lobby;
    private final List<Ballot> ballots = new ArrayList<>();
    private final Set<Integer> live = new TreeSet<>();
    private List<Integer> members = List.of();
    private Instant stepBegan;
    private boolean invitedAll;

    Chair(Self self, Order order, Ticket own, Journal journal, Outbox outbox, Patience patience, Instant now) {
        this.self = self;
        this.order = order;
        this.journal = journal;
        this.outbox = outbox;
        this.patience = patience;
        this.lobby = new Lobby(self, order, own, journal, now);
        this.stepBegan = now;
    }

    /** The members of the roster that have not said that they lost the session. */
    Set<Integer> live() {
        return Collections.unmodifiableSet(live);
    }

    void admit(int from, Ticket ticket, Instant now) {
        if (members.isEmpty()) {
            lobby.admit(from, ticket, now);
            startIfGathered(now);
        }
    }

    void lose(int member) {
        live.remove(member);
    }

    /** A member that opens a session may just have started: call it again, or see whether it still knows this one. */
    void greet(int member) {
        if (members.isEmpty()) {
            lobby.call(member);
        } else if (live.contains(member)) {
            journal.sendOnce(member, 0, new Setup.Probe());
        }
    }

    /** At first only as many members deal as are needed, since every dealing costs every member a check. */
    void begin(Stage stage, Instant now) {
        stepBegan = now;
        invitedAll = false;
        ballots.add(new Ballot(self.committee(), members, ballots.size(), stage, journal));
        ballots.getLast()
                .invite(lobby.quickestFirst().stream()
                        .filter(live::contains)
                        .sorted(Comparator.comparing(outbox::isConvicted))
                        .limit(stage.step().needed())
                        .toList());
    }

    void receive(int from, int topic, Message message) {
        ballots.get(topic).receive(from, message);
    }

    void tick(Instant now) {
        if (members.isEmpty()) {
            lobby.tick(now);
            startIfGathered(now);
        } else if (!ballots.isEmpty() && !invitedAll && !now.isBefore(stepBegan.plus(waitForFirstDealers()))) {
            invitedAll = true;
            ballots.getLast().invite(members);
        }
    }

    boolean hasLostQuorum() {
        return !members.isEmpty() && live.size() < self.committee().quorum();
    }

    boolean isOverdue(Instant now) {
        long size = self.committee().size();
        Duration allowed = patience.stepTimeout().plus(WORK.multipliedBy(size * size * (order.presignatures() + 1)));
        return !ballots.isEmpty() && now.isAfter(stepBegan.plus(allowed));
    }

    /** Asking everyone to deal can double the work of members that are only busy. It leaves half the step's time. */
    private Duration waitForFirstDealers() {
        Settings settings = self.settings();
        Duration wait = settings.resendAfter().multipliedBy(1L + order.presignatures() / PRESIGNATURES_PER_WAIT);
        Duration limit = settings.stepTimeout().dividedBy(2);
        return wait.compareTo(limit) < 0 ? wait : limit;
    }

    private void startIfGathered(Instant now) {
        lobby.roster(patience.joinWait(), now).ifPresent(roster -> {
            members = roster.members();
            live.addAll(members);
            journal.send(members, 0, new Setup.Start(roster));
        });
    }
}
