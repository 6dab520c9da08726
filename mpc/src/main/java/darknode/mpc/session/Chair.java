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

    // Dealing and checking take longer with each presignature and each member. This many of either earn one more wait.
    private static final int SIZE_PER_WAIT = 16;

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
    // Those that were asked to deal in this step, until everyone is.
    private List<Integer> firstDealers = List.of();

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
        ballots.add(new Ballot(self.committee(), members, ballots.size(), stage, journal));
        firstDealers = lobby.quickestFirst().stream()
                .filter(live::contains)
                .sorted(Comparator.comparing(outbox::isConvicted).thenComparingLong(patience::lateness))
                .limit(stage.step().needed())
                .toList();
        ballots.getLast().invite(firstDealers);
    }

    void receive(int from, int topic, Message message) {
        ballots.get(topic).receive(from, message);
    }

    void tick(Instant now) {
        if (members.isEmpty()) {
            lobby.tick(now);
            startIfGathered(now);
        } else if (!firstDealers.isEmpty()) {
            awaitFirstDealers(Duration.between(stepBegan, now));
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

    /** Lateness counts well before everyone is asked, so dealing at the last moment does not keep a member in front. */
    private void awaitFirstDealers(Duration waited) {
        Ballot ballot = ballots.getLast();
        boolean overdue = waited.compareTo(waitForFirstDealers()) >= 0;
        if (overdue || waited.compareTo(self.settings().resendAfter()) >= 0) {
            firstDealers.stream().filter(ballot::awaits).forEach(patience::foundLate);
        }
        if (overdue) {
            firstDealers = List.of();
            ballot.invite(members);
        }
    }

    /** Asking everyone to deal can double the work of members that are only busy. It leaves half the step's time. */
    private Duration waitForFirstDealers() {
        Settings settings = self.settings();
        int waits = 1 + order.presignatures() / SIZE_PER_WAIT + members.size() / SIZE_PER_WAIT;
        Duration wait = settings.resendAfter().multipliedBy(waits);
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
