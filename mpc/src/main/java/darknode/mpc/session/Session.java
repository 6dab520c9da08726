package darknode.mpc.session;

import darknode.base.curve.PrivateKey;
import darknode.mpc.sharing.Sharing;
import darknode.mpc.wire.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One member's seat in a session. Its key, its shares and the record of what it endorsed are all reached only through
 * this object, so they are forgotten together.
 */
public final class Session {
    // Five to fifteen minutes in one step, after which a member takes the coordinator to be gone.
    private static final int MAX_NUDGES = 75;
    private static final int PRESIGNATURES_PER_WAIT = 32;
    private static final int MAX_WAITS = 3;

    private final Self self;
    private final Order order;
    private final Program program;
    private final Outbox outbox;
    private final Patience patience;
    private final PrivateKey key;
    private final Ticket ticket;
    private final Journal journal;
    private final Backoff stall;
    private final @Nullable Chair chair;
    private final List<Stage> stages = new ArrayList<>();
    private List<Sharing> previous = List.of();
    private @Nullable Roster roster;
    private Program.@Nullable Sequel sequel;
    private @Nullable Instant closedAt;
    private boolean missedStart;
    private int nudges;

    Session(Self self, Order order, Program program, Post post, Patience patience, Instant now) {
        this.self = self;
        this.order = order;
        this.program = program;
        this.outbox = post.outbox();
        this.patience = patience;
        this.key = PrivateKey.random(self.random());
        this.ticket = Ticket.issue(self, order, key.publicKey());
        this.journal = new Journal(self, order.handle(), post);
        this.stall = new Backoff(firstStall(self, order), now);
        this.chair = order.handle().coordinator() == self.index()
                ? new Chair(self, order, ticket, journal, outbox, patience, now)
                : null;
    }

    public Order order() {
        return order;
    }

    public int coordinator() {
        return order.handle().coordinator();
    }

    public Roster roster() {
        return Objects.requireNonNull(roster, "the session has not started");
    }

    public Journal journal() {
        return journal;
    }

    /** The members that still hold the session, as far as its coordinator knows. */
    public Set<Integer> live() {
        return Objects.requireNonNull(chair, "only the coordinator knows").live();
    }

    public boolean isClosed() {
        return closedAt != null;
    }

    /** Gives the session up. A coordinator tells the members, which keep it just to finish what is under way. */
    public void close(Instant now) {
        if (closedAt == null) {
            closedAt = now;
            if (chair != null) {
                self.peers().forEach(peer -> journal.sendOnce(peer, 0, new Setup.Close()));
            }
        }
    }

    boolean isBusy(Instant now) {
        return sequel != null && sequel.isBusy(now);
    }

    boolean isSpent(Instant now) {
        return closedAt != null
                && (sequel == null || now.isAfter(closedAt.plus(self.settings().requestTimeout())));
    }

    void join() {
        if (roster == null) {
            journal.sendOnce(coordinator(), 0, new Setup.Join(ticket));
        }
    }

    void greet(int member) {
        if (chair != null && closedAt == null) {
            chair.greet(member);
        }
    }

    /** False if the message came too early and should be offered again. */
    boolean receive(int from, int topic, Message message, Instant now) {
        switch (message) {
            case Setup.Join(Ticket joined) when chair != null -> chair.admit(from, joined, now);
            case Setup.Unknown _ when chair != null -> lose(chair, from, now);
            case Setup.Start(Roster proposed) when from == coordinator() -> start(proposed, now);
            case Setup.Close _ when from == coordinator() -> close(now);
            case Setup.Resend _ when roster != null -> journal.repeat(from, topic, now);
            default -> {
                return deliver(from, topic, message, now);
            }
        }
        return true;
    }

    void tick(Instant now) {
        if (sequel != null) {
            sequel.tick(now);
            return;
        }
        if (!stages.isEmpty() && stages.getLast().takeDeliveries()) {
            advance(now);
        }
        if (chair != null) {
            chair.tick(now);
            if (chair.isOverdue(now)) {
                patience.timedOut();
                close(now);
                return;
            }
        }
        if ((roster != null || missedStart) && stall.fires(now)) {
            nudge(now);
        }
    }

    /** A large batch keeps members busy for longer, and repeating its dealings would only add to that. */
    private static Duration firstStall(Self self, Order order) {
        int waits = Math.min(1 + order.presignatures() / PRESIGNATURES_PER_WAIT, MAX_WAITS);
        return self.settings().resendAfter().multipliedBy(waits);
    }

    private boolean deliver(int from, int topic, Message message, Instant now) {
        if (roster == null) {
            missedStart |= chair == null;
            return false;
        }
        if (!roster.members().contains(from)) {
            return true;
        }
        if (topic >= program.steps()) {
            return sequel != null && sequel.receive(from, topic, message, now);
        }
        if (topic >= stages.size()) {
            return false;
        }
        stages.get(topic).receive(from, message);
        if (chair != null) {
            chair.receive(from, topic, message);
        }
        advance(now);
        return true;
    }

    /** Ties the fresh key to the first valid roster that lists it. */
    private void start(Roster proposed, Instant now) {
        if (roster != null) {
            return;
        }
        if (proposed.order().equals(order)
                && proposed.tickets().contains(ticket)
                && proposed.isValid(self.committee())) {
            roster = proposed;
            begin(now);
        } else {
            journal.sendOnce(coordinator(), 0, new Setup.Unknown());
            close(now);
        }
    }

    private void begin(Instant now) {
        int topic = stages.size();
        Assignment assignment = program.assignment(roster(), topic, previous);
        stages.add(new Stage(self, roster(), topic, assignment, program.decryptionKey(key), journal, outbox));
        stall.restart(now);
        nudges = 0;
        if (chair != null) {
            chair.begin(stages.getLast(), now);
        }
    }

    private void advance(Instant now) {
        Stage current = stages.getLast();
        if (stages.size() < program.steps()) {
            current.transcript().ifPresent(sharings -> {
                previous = sharings.stream().map(Sharing::collapse).toList();
                begin(now);
            });
        } else if (sequel == null && current.decision().isPresent()) {
            sequel = program.conclude(this, previous, List.copyOf(stages), now).orElse(null);
        }
    }

    private void nudge(Instant now) {
        if (chair == null && ++nudges > MAX_NUDGES) {
            close(now);
            return;
        }
        List<Integer> members = roster == null ? List.of(coordinator()) : roster.members();
        journal.nudge(members, Math.max(stages.size() - 1, 0), now);
    }

    private void lose(Chair own, int member, Instant now) {
        own.lose(member);
        if (closedAt == null && own.hasLostQuorum()) {
            patience.lackedMembers();
            close(now);
        }
    }
}
