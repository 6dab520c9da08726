package darknode.mpc.session;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Scalar;
import darknode.mpc.wire.Codec;
import darknode.mpc.wire.Frame;
import darknode.mpc.wire.Message;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All of one member's sessions for one program: it routes their messages and bounds their number. */
public final class Sessions {
    /** Twice what an honest coordinator keeps open, which leaves room for closed ones that are finishing. */
    public static final int MAX_PER_COORDINATOR = 12;

    private final Self self;
    private final Bytes32 domain;
    private final Program program;
    private final Patience patience;
    private final Post post;
    private final Map<Handle, Session> sessions = new LinkedHashMap<>();
    private final EarlyMessages early = new EarlyMessages();

    public Sessions(Self self, Frame frame, Codec<Message> codec, Program program, Patience patience, Outbox outbox) {
        this.self = self;
        this.domain = frame.domain();
        this.program = program;
        this.patience = patience;
        this.post = new Post(self.index(), frame, codec, outbox);
    }

    /** Opens a session that this member coordinates. */
    public Session open(int presignatures, Instant now) {
        List<Session> own = of(self.index());
        if (own.size() >= MAX_PER_COORDINATOR) {
            own.stream().filter(Session::isClosed).findFirst().ifPresent(this::forget);
        }
        Handle handle = new Handle(self.index(), Scalar.random(self.random()).toBytes32());
        return seat(new Order(domain, handle, presignatures), now);
    }

    public void receive(int from, Bytes message, Instant now) {
        post.decode(message).ifPresent(envelope -> route(from, envelope, message.size(), now));
        flush(now);
    }

    public void tick(Instant now) {
        for (Session session : List.copyOf(sessions.values())) {
            if (session.isSpent(now)) {
                forget(session);
            } else {
                session.tick(now);
                offerEarly(session, now);
            }
        }
        flush(now);
    }

    /** Handles the messages that this member sent to itself. */
    public void flush(Instant now) {
        for (Optional<Envelope> next = post.nextToSelf(); next.isPresent(); next = post.nextToSelf()) {
            route(self.index(), next.get(), 0, now);
        }
    }

    private void route(int from, Envelope envelope, int size, Instant now) {
        Handle handle = envelope.handle();
        Message message = envelope.message();
        Session session = sessions.get(handle);
        if (session != null && session.isSpent(now)) {
            forget(session);
            session = null;
        }
        if (message instanceof Setup.Open(int presignatures)) {
            if (from == handle.coordinator()) {
                Optional.ofNullable(session)
                        .or(() -> admit(new Order(domain, handle, presignatures), now))
                        .ifPresent(Session::join);
            }
        } else if (session == null) {
            if (from == handle.coordinator() && from != self.index() && !(message instanceof Setup.Close)) {
                post.send(from, new Envelope(handle, 0, new Setup.Unknown()));
            }
        } else if (session.receive(from, envelope.topic(), message, now)) {
            offerEarly(session, now);
        } else {
            early.add(new EarlyMessages.Early(from, envelope, size));
        }
    }

    private Optional<Session> admit(Order order, Instant now) {
        int coordinator = order.handle().coordinator();
        if (!program.admits(order, now) || !makeRoom(coordinator, now)) {
            return Optional.empty();
        }
        of(self.index()).forEach(own -> own.greet(coordinator));
        return Optional.of(seat(order, now));
    }

    /** A coordinator crowds out only its own sessions: closed ones first, then the oldest, and never a busy one. */
    private boolean makeRoom(int coordinator, Instant now) {
        List<Session> held = of(coordinator);
        if (held.size() < MAX_PER_COORDINATOR) {
            return true;
        }
        Optional<Session> victim = held.stream()
                .filter(session -> !session.isBusy(now))
                .sorted(Comparator.comparing(session -> !session.isClosed()))
                .findFirst();
        victim.ifPresent(this::forget);
        return victim.isPresent();
    }

    private Session seat(Order order, Instant now) {
        Session session = new Session(self, order, program, post, patience, now);
        sessions.put(order.handle(), session);
        return session;
    }

    private void offerEarly(Session session, Instant now) {
        early.offer(
                session.order().handle(),
                waiting -> session.isSpent(now)
                        || session.receive(
                                waiting.from(),
                                waiting.envelope().topic(),
                                waiting.envelope().message(),
                                now));
    }

    private void forget(Session session) {
        sessions.remove(session.order().handle());
        early.offer(session.order().handle(), _ -> true);
    }

    private List<Session> of(int coordinator) {
        return sessions.values().stream()
                .filter(session -> session.coordinator() == coordinator)
                .toList();
    }
}
