package darknode.p2p.wire;

import darknode.base.Bytes;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;

/** On the wire: the protocol's number in one byte, the payload's length in four, and the payload. */
public record Frame(int protocol, Bytes payload) {
    public static final int HEADER_SIZE = 5;

    public static Frame of(Control message) {
        return new Frame(Control.PROTOCOL, message.encode());
    }

    public ByteBuf encode(ByteBufAllocator allocator) {
        // The JDK's TLS engine works on arrays; a direct buffer would cost it another copy.
        return allocator
                .heapBuffer(HEADER_SIZE + payload.size())
                .writeByte(protocol)
                .writeInt(payload.size())
                .writeBytes(payload.asBuffer());
    }
}
