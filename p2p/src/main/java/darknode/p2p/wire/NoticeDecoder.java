package darknode.p2p.wire;

import darknode.base.Bytes;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;
import java.util.function.Consumer;

/** Looks at the first bytes that a dialler receives, and steps aside if they are no {@link Notice}. */
public final class NoticeDecoder extends ByteToMessageDecoder {
    private final Consumer<Notice> onNotice;

    public NoticeDecoder(Consumer<Notice> onNotice) {
        this.onNotice = onNotice;
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (in.getByte(in.readerIndex()) != Notice.MARKER) {
            context.pipeline().remove(this);
        } else if (in.readableBytes() >= Notice.SIZE) {
            Bytes notice = Bytes.of(ByteBufUtil.getBytes(in, in.readerIndex(), Notice.SIZE));
            in.skipBytes(in.readableBytes());
            onNotice.accept(Notice.decode(notice));
        }
    }
}
