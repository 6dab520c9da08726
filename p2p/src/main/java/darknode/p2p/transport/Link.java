package darknode.p2p.transport;

import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.p2p.Offender;
import darknode.p2p.Peer;
import darknode.p2p.PeerAddress;
import darknode.p2p.Rate;
import darknode.p2p.SendResult;
import darknode.p2p.Version;
import darknode.p2p.admission.TokenBucket;
import darknode.p2p.flow.Allowance;
import darknode.p2p.flow.Outbox.Letter;
import darknode.p2p.wire.Control;
import darknode.p2p.wire.Control.Credit;
import darknode.p2p.wire.Control.Ping;
import darknode.p2p.wire.Control.Refusal;
import darknode.p2p.wire.Frame;
import darknode.p2p.wire.FrameDecoder;
import darknode.p2p.wire.Introduction;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.timeout.IdleStateEvent;
import java.net.InetSocketAddress;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An authenticated connection. It always reads; each protocol is held back by its credit alone. */
final class Link extends SimpleChannelInboundHandler<Frame> {
    private static final Logger LOG = LoggerFactory.getLogger(Link.class);
    /** For pings, and the first credit of every protocol. */
    private static final Rate CONTROL_RATE = new Rate(50, 1000);
    /** A message is at most half a burst and a credit at least an eighth, so it takes at most this many to repay. */
    private static final int CREDITS_PER_MESSAGE = 6;

    private static final long SHORTEST_PING_MILLIS = 100;

    private final Connection connection;
    private final PeerState peer;
    private final Introduction introduction;
    private final InetSocketAddress remote;
    private final Switchboard switchboard;
    private final Subscribers subscribers;
    private final NetworkThread thread;
    private final InstantSource clock;
    private final long openedAt;
    private final long pingMillis;
    private final TokenBucket controlFrames;
    private final AtomicBoolean flushPending = new AtomicBoolean();
    private long creditsDue;
    private long lastWrite;
    private boolean creditIsLow = true;

    Link(
            Connection connection,
            PeerState peer,
            Introduction introduction,
            Switchboard switchboard,
            NetworkThread thread,
            InstantSource clock) {
        this.connection = connection;
        this.peer = peer;
        this.introduction = introduction;
        this.remote = connection.remote();
        this.switchboard = switchboard;
        this.subscribers = switchboard.subscribers();
        this.thread = thread;
        this.clock = clock;
        this.openedAt = clock.millis();
        this.lastWrite = openedAt;
        this.pingMillis = Math.max(SHORTEST_PING_MILLIS, introduction.idleMillis() / 3);
        this.controlFrames = new TokenBucket(CONTROL_RATE, openedAt);
    }

    /** What the peer itself did wrong. Damage below TLS could be anyone's doing, and is no offence. */
    static Optional<String> offenceIn(Throwable failure) {
        Throwable cause = failure instanceof DecoderException ? failure.getCause() : failure;
        return cause instanceof DecodeException ? Optional.ofNullable(cause.getMessage()) : Optional.empty();
    }

    Connection connection() {
        return connection;
    }

    Introduction introduction() {
        return introduction;
    }

    long openedAt() {
        return openedAt;
    }

    Offender source() {
        return Offender.of(remote.getAddress());
    }

    Peer describe(Version ours) {
        Version agreed = ours.negotiate(introduction.application()).orElseThrow();
        return new Peer(peer.key, peer.member, PeerAddress.of(remote), connection.isInbound(), agreed);
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        connection.frames().allow(protocol -> {
            Allowance allowance = peer.allowances.get(protocol);
            return allowance == null ? FrameDecoder.FORBIDDEN : allowance.largestMessage();
        });
        flushSoon();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, Frame frame) {
        if (connection.isEnding()) {
            return;
        }
        Allowance allowance = peer.allowances.get(frame.protocol());
        if (allowance == null) {
            onControl(Control.decode(frame.payload()));
        } else {
            onMessage(frame, allowance);
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        if (context.channel().isWritable()) {
            flushSoon();
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof IdleStateEvent) {
            LOG.debug("Closing the silent link to {}", peer.key);
            connection.abort();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
        if (connection.isEnding()) {
            return;
        }
        Optional<String> offence = offenceIn(failure);
        if (offence.isPresent()) {
            switchboard.punish(peer.key, offence.get());
        } else {
            LOG.debug("The link to {} broke: {}", peer.key, Text.printable(failure.toString()));
            connection.abort();
        }
    }

    /** Safe on any thread. Everything queued until the network's thread gets to it goes out together. */
    void flushSoon() {
        if (flushPending.compareAndSet(false, true)) {
            thread.execute(this::flush);
        }
    }

    void tick(long now) {
        boolean pingIsDue = now - lastWrite >= pingMillis;
        if (!(creditIsLow || pingIsDue) || !canWrite()) {
            return;
        }
        boolean wrote = grantCredit(now);
        if (!wrote && pingIsDue) {
            connection.write(Frame.of(new Ping()));
            wrote = true;
        }
        push(wrote, now);
    }

    private void onControl(Control message) {
        if (message instanceof Credit && creditsDue > 0) {
            creditsDue--;
        } else if (!controlFrames.take(1, clock.millis())) {
            throw new DecodeException("control messages are over the limit");
        }
        switch (message) {
            case Credit credit -> {
                peer.outbox.credit(credit);
                flushSoon();
            }
            case Refusal refusal -> {
                switchboard.refusedBy(peer.key, refusal);
                connection.abort();
            }
            case Ping _ -> {}
            default -> throw new DecodeException("a handshake message came after the handshake");
        }
    }

    private void onMessage(Frame frame, Allowance allowance) {
        int size = frame.payload().size();
        allowance.arrived(size, clock.millis());
        creditIsLow |= allowance.isLow();
        Runnable finish = () -> {
            allowance.finished(size);
            flushSoon();
        };
        if (peer.mayUse(allowance.protocol())) {
            subscribers.deliver(peer.key, frame, () -> thread.executeOrRun(finish));
        } else {
            // A former member may still hold credit. That is no offence, but it is not heard.
            finish.run();
        }
    }

    private void flush() {
        flushPending.set(false);
        long now = clock.millis();
        boolean wrote = canWrite() && grantCredit(now);
        while (canWrite()) {
            Optional<Letter> letter = peer.outbox.next();
            if (letter.isEmpty()) {
                break;
            }
            connection.write(letter.get().frame());
            creditsDue += CREDITS_PER_MESSAGE;
            wrote = true;
            letter.get().result().complete(SendResult.SENT);
        }
        push(wrote, now);
    }

    private boolean grantCredit(long now) {
        boolean granted = false;
        creditIsLow = false;
        for (Allowance allowance : peer.allowances.values()) {
            if (peer.mayUse(allowance.protocol()) && subscribers.hasAny(allowance.protocol())) {
                Optional<Credit> credit = allowance.grant(now);
                credit.map(Frame::of).ifPresent(connection::write);
                granted |= credit.isPresent();
            }
            creditIsLow |= allowance.isLow();
        }
        return granted;
    }

    /** Messages stay in the outbox, where urgent ones can overtake, until the socket has room. */
    private boolean canWrite() {
        return !connection.isEnding() && connection.channel().isWritable();
    }

    private void push(boolean wrote, long now) {
        if (wrote) {
            lastWrite = now;
            connection.channel().flush();
        }
    }
}
