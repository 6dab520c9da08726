package darknode.mpc.session;

import darknode.base.Bytes;
import darknode.base.Decoder;
import darknode.mpc.wire.Codec;
import darknode.mpc.wire.Frame;
import darknode.mpc.wire.Message;

/** A message within a session. The topic is a step of dealing, or after those, a use of what was dealt. */
public record Envelope(Handle handle, int topic, Message message) {
    /** A signing session deals at most twice: topics 0 and 1. */
    public static final int STEPS = 2;

    public static Envelope read(Codec<Message> codec, Decoder in) {
        return new Envelope(Handle.read(in), in.u8(), codec.read(in));
    }

    public Bytes encode(Frame frame, Codec<Message> codec) {
        return frame.start()
                .value(handle, Handle::write)
                .u8(topic)
                .value(message, codec::write)
                .toBytes();
    }
}
