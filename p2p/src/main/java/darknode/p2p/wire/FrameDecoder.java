package darknode.p2p.wire;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.p2p.Protocol;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.CompositeByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.nio.ByteOrder;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into frames. It judges each frame by its header, before collecting any of the payload. */
public final class FrameDecoder extends LengthFieldBasedFrameDecoder {
    /** The limit for a protocol on which nothing may be sent. */
    public static final int FORBIDDEN = -1;

    // Each piece costs memory of its own, so a peer that sends a byte at a time must not get one for each.
    private static final int FREE_PIECES = 16;
    private static final int BYTES_PER_PIECE = 1024;

    private IntUnaryOperator largestPayload = _ -> FORBIDDEN;
    private boolean discarding;

    /** Until {@link #allow} is called, only control frames pass. */
    public FrameDecoder() {
        super(Frame.HEADER_SIZE + Protocol.LARGEST_MESSAGE, 1, Integer.BYTES);
        setCumulator(FrameDecoder::gather);
    }

    /** Sets what gives, for a protocol's number, the largest payload that may come next. */
    public void allow(IntUnaryOperator largestPayload) {
        this.largestPayload = largestPayload;
    }

    /** Drops all further input. */
    public void discard() {
        discarding = true;
    }

    @Override
    protected long getUnadjustedFrameLength(ByteBuf in, int offset, int length, ByteOrder order) {
        int protocol = in.getUnsignedByte(offset - 1);
        long size = in.getUnsignedInt(offset);
        int limit = protocol == Control.PROTOCOL ? Control.MAX_SIZE : largestPayload.applyAsInt(protocol);
        if (size > limit) {
            discard();
            throw new DecodeException("a frame of %d bytes on protocol %d is over the limit".formatted(size, protocol));
        }
        return size;
    }

    @Override
    protected @Nullable Frame decode(ChannelHandlerContext context, ByteBuf in) throws Exception {
        if (discarding) {
            in.skipBytes(in.readableBytes());
            return null;
        }
        if (!(super.decode(context, in) instanceof ByteBuf frame)) {
            return null;
        }
        try {
            int protocol = frame.readUnsignedByte();
            return new Frame(protocol, Bytes.of(frame.skipBytes(Integer.BYTES).nioBuffers()));
        } finally {
            frame.release();
        }
    }

    /** Keeps TLS records as they arrive, so that a frame is copied only once, when it is whole. */
    static ByteBuf gather(ByteBufAllocator allocator, ByteBuf earlier, ByteBuf next) {
        ByteBuf all = COMPOSITE_CUMULATOR.cumulate(allocator, earlier, next);
        if (all instanceof CompositeByteBuf pieces
                && pieces.numComponents() > FREE_PIECES + pieces.readableBytes() / BYTES_PER_PIECE) {
            pieces.discardReadComponents().consolidate();
        }
        return all;
    }
}
