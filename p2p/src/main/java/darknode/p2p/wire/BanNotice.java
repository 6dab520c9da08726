package darknode.p2p.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * Ten bytes sent in place of a TLS ServerHello, so that a banned address learns how long to stay away without costing a
 * handshake: a zero (no TLS record starts with one), the format version, and the milliseconds left.
 */
public final class BanNotice extends ByteToMessageDecoder {
    private static final int MARKER = 0;
    private static final int FORMAT = 1;
    private static final int SIZE = 2 + Long.BYTES;

    private final Consumer<Duration> onNotice;

    /** Looks at the first bytes that a dialler receives, and steps aside if they are no notice. */
    public BanNotice(Consumer<Duration> onNotice) {
        this.onNotice = onNotice;
    }

    public static ByteBuf encode(Duration timeLeft, ByteBufAllocator allocator) {
        return allocator.buffer(SIZE).writeByte(MARKER).writeByte(FORMAT).writeLong(timeLeft.toMillis());
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        int start = in.readerIndex();
        if (in.getByte(start) != MARKER || (in.readableBytes() > 1 && in.getByte(start + 1) != FORMAT)) {
            context.pipeline().remove(this);
        } else if (in.readableBytes() >= SIZE) {
            in.skipBytes(in.readableBytes());
            onNotice.accept(Duration.ofMillis(Math.max(0, in.getLong(start + 2))));
        }
    }
}
