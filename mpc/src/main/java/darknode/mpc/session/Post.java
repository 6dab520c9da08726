package darknode.mpc.session;

import darknode.base.Bytes;
import darknode.mpc.wire.Codec;
import darknode.mpc.wire.Frame;
import darknode.mpc.wire.Message;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Encodes and addresses session messages. Those for this member wait in a queue, so that no handler is re-entered. */
final class Post {
    private final int self;
    private final Frame frame;
    private final Codec<Message> codec;
    private final Outbox outbox;
    private final Deque<Envelope> toSelf = new ArrayDeque<>();

    Post(int self, Frame frame, Codec<Message> codec, Outbox outbox) {
        this.self = self;
        this.frame = frame;
        this.codec = codec;
        this.outbox = outbox;
    }

    Outbox outbox() {
        return outbox;
    }

    Bytes encode(Envelope envelope) {
        return envelope.encode(frame, codec);
    }

    Optional<Envelope> decode(Bytes message) {
        return frame.open(message, in -> Envelope.read(codec, in));
    }

    void send(int to, Envelope envelope) {
        if (to == self) {
            toSelf.add(envelope);
        } else {
            outbox.send(to, encode(envelope));
        }
    }

    Optional<Envelope> nextToSelf() {
        return Optional.ofNullable(toSelf.poll());
    }
}
