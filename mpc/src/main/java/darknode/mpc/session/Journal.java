package darknode.mpc.session;

import darknode.base.Bytes;
import darknode.mpc.wire.Message;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sends one session's messages and remembers them, since a link may lose any of them. */
public final class Journal {
    private record Line(int to, int topic) {}

    private final Self self;
    private final Handle handle;
    private final Post post;
    private final Map<Line, List<Bytes>> sent = new HashMap<>();
    private final Throttle<Line> repeats;

    Journal(Self self, Handle handle, Post post) {
        this.self = self;
        this.handle = handle;
        this.post = post;
        this.repeats = new Throttle<>(self.settings().resendAfter().dividedBy(2));
    }

    public void sendToCoordinator(int topic, Message message) {
        send(List.of(handle.coordinator()), topic, message);
    }

    /** Saying the same thing again sends nothing, so a peer that repeats itself draws no more traffic. */
    public void send(Collection<Integer> members, int topic, Message message) {
        Envelope envelope = new Envelope(handle, topic, message);
        Bytes encoded = post.encode(envelope);
        for (int to : members) {
            List<Bytes> earlier = sent.computeIfAbsent(new Line(to, topic), _ -> new ArrayList<>());
            if (earlier.contains(encoded)) {
                continue;
            }
            earlier.add(encoded);
            if (to == self.index()) {
                post.send(to, envelope);
            } else {
                post.outbox().send(to, encoded);
            }
        }
    }

    /** For a topic that has stalled: repeats this member's messages and asks the others for theirs. */
    public void nudge(Collection<Integer> members, int topic, Instant now) {
        for (int to : members) {
            if (to != self.index()) {
                repeat(to, topic, now);
                sendOnce(to, topic, new Setup.Resend());
            }
        }
    }

    /** Sends without remembering. */
    void sendOnce(int to, int topic, Message message) {
        post.send(to, new Envelope(handle, topic, message));
    }

    void repeat(int to, int topic, Instant now) {
        Line line = new Line(to, topic);
        List<Bytes> messages = sent.get(line);
        if (messages != null && repeats.allows(line, now)) {
            messages.forEach(message -> post.outbox().send(to, message));
        }
    }
}
