package darknode.p2p.transport;

import darknode.p2p.wire.Control;
import darknode.p2p.wire.Control.Refusal;
import darknode.p2p.wire.Frame;
import darknode.p2p.wire.FrameDecoder;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import java.net.InetSocketAddress;
import java.time.InstantSource;

/** One socket, from its first byte to its close. */
final class Connection {
    /** Closing with unread input resets the connection, and the peer could miss the refusal; so let it close first. */
    private static final long LINGER_MILLIS = 1000;

    private final Channel channel;
    private final boolean inbound;
    private final InstantSource clock;
    private final FrameDecoder frames = new FrameDecoder();
    private long deadline = Long.MAX_VALUE;
    private Runnable onDeadline = this::abort;
    private boolean ending;

    Connection(Channel channel, boolean inbound, InstantSource clock) {
        this.channel = channel;
        this.inbound = inbound;
        this.clock = clock;
    }

    Channel channel() {
        return channel;
    }

    FrameDecoder frames() {
        return frames;
    }

    boolean isInbound() {
        return inbound;
    }

    boolean isEnding() {
        return ending || !channel.isOpen();
    }

    InetSocketAddress remote() {
        return (InetSocketAddress) channel.remoteAddress();
    }

    void onClose(Runnable action) {
        channel.closeFuture().addListener(_ -> action.run());
    }

    void expireAt(long deadline, Runnable onDeadline) {
        this.deadline = deadline;
        this.onDeadline = onDeadline;
    }

    void neverExpire() {
        deadline = Long.MAX_VALUE;
    }

    void tick(long now) {
        if (now >= deadline) {
            neverExpire();
            onDeadline.run();
        }
    }

    void write(Frame frame) {
        var _ = channel.write(frame.encode(channel.alloc()));
    }

    void send(Control message) {
        write(Frame.of(message));
        channel.flush();
    }

    void refuse(Refusal refusal) {
        if (!isEnding()) {
            stopReading();
            expireAt(clock.millis() + LINGER_MILLIS, this::abort);
            send(refusal);
        }
    }

    /** Closes underneath TLS. An alert in mid-handshake would look like an offence, and frames show their own end. */
    void abort() {
        stopReading();
        neverExpire();
        ChannelHandlerContext first = channel.pipeline().firstContext();
        var _ = first == null ? channel.close() : first.close();
    }

    private void stopReading() {
        ending = true;
        frames.discard();
    }
}
