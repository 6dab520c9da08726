package darknode.p2p.transport;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.p2p.wire.Control;
import darknode.p2p.wire.Control.Accept;
import darknode.p2p.wire.Control.Hello;
import darknode.p2p.wire.Control.Refusal;
import darknode.p2p.wire.Frame;
import darknode.p2p.wire.Introduction;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns a TLS connection into a link. Both sides send a hello. The one with the higher key then accepts first, and the
 * other has the last word; so when two peers dial each other, one of them picks the connection before any message has
 * been sent on either.
 */
final class Handshake extends SimpleChannelInboundHandler<Frame> {
    private static final Logger LOG = LoggerFactory.getLogger(Handshake.class);
    private static final String NOT_TLS = "it does not speak TLS 1.3";
    /** Nothing changes until one side is restarted, and then that side dials. */
    private static final Duration MISMATCH_PAUSE = Duration.ofSeconds(10);

    /** What the side that opened the connection wants to know. */
    interface Owner {
        /** The other side has proved this key. Returns whether to go on. */
        boolean identified(PublicKey key);

        /** The other side broke the protocol before proving a key. */
        void offended(String reason);

        void linked();
    }

    private final Connection connection;
    private final Switchboard switchboard;
    private final PrivateKey identity;
    private final Introduction ours;
    private final Owner owner;
    private @Nullable Bytes session;
    private @Nullable Introduction theirs;

    Handshake(Connection connection, Switchboard switchboard, PrivateKey identity, Owner owner) {
        this.connection = connection;
        this.switchboard = switchboard;
        this.identity = identity;
        this.ours = switchboard.introduction();
        this.owner = owner;
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) throws SSLException {
        if (!(event instanceof SslHandshakeCompletionEvent tls)) {
            return;
        }
        if (tls.isSuccess()) {
            sendHello(context);
        } else if (!connection.isEnding()
                && (tls.cause() instanceof SSLException || tls.cause() instanceof DecoderException)) {
            // Netty closes the connection before it raises the exception, so this is the moment to lay blame.
            owner.offended(NOT_TLS);
            connection.abort();
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, Frame frame) throws SSLException {
        if (connection.isEnding()) {
            return;
        }
        Bytes secret = sendHello(context);
        Control message = Control.decode(frame.payload());
        if (theirs == null && message instanceof Hello hello) {
            onHello(hello, secret);
        } else if (theirs != null && message instanceof Accept) {
            onAccept(context, theirs);
        } else if (theirs != null && message instanceof Refusal refusal) {
            switchboard.refusedBy(theirs.key(), refusal);
            connection.abort();
        } else {
            throw new DecodeException("a handshake message is out of order");
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
        if (connection.isEnding()) {
            return;
        }
        LOG.debug("A handshake failed: {}", Text.printable(failure.toString()));
        Optional<String> offence = Link.offenceIn(failure);
        if (theirs != null && offence.isPresent()) {
            connection.refuse(switchboard.ban(theirs.key(), offence.get()));
            return;
        }
        if (theirs == null && (offence.isPresent() || failure instanceof DecoderException)) {
            owner.offended(offence.orElse(NOT_TLS));
        }
        connection.abort();
    }

    /** Sends the hello once, and returns the session's value. The peer's hello can overtake the event that TLS is up. */
    private Bytes sendHello(ChannelHandlerContext context) throws SSLException {
        Bytes secret = session;
        if (secret == null) {
            secret = Tls.sessionValue(
                    context.pipeline().get(SslHandler.class).engine().getSession());
            session = secret;
            connection.send(Hello.sign(ours, identity, secret, !connection.isInbound()));
        }
        return secret;
    }

    private void onHello(Hello hello, Bytes secret) {
        if (!hello.isProven(secret, connection.isInbound())) {
            throw new DecodeException("the hello is not signed by its key for this session");
        }
        Introduction peer = hello.introduction();
        theirs = peer;
        if (!owner.identified(peer.key()) || peer.key().equals(ours.key())) {
            connection.abort();
            return;
        }
        Optional<String> mismatch = ours.mismatchWith(peer);
        if (mismatch.isPresent()) {
            // The peer has our hello, and words the same conclusion from its own side.
            Refusal refusal = new Refusal(mismatch.get(), MISMATCH_PAUSE);
            switchboard.mismatched(peer.key(), refusal);
            connection.refuse(refusal);
            return;
        }
        Optional<Refusal> refusal = switchboard.screen(peer.key(), connection);
        if (refusal.isPresent()) {
            connection.refuse(refusal.get());
        } else if (!hasLastWord(peer)) {
            connection.send(new Accept());
        }
    }

    private void onAccept(ChannelHandlerContext context, Introduction peer) {
        if (hasLastWord(peer) && switchboard.isDuplicate(peer)) {
            connection.refuse(new Refusal("there is a link already", Duration.ZERO));
            return;
        }
        // Again, because a ban may have come, or the room gone, since the hello.
        Optional<Refusal> refusal = switchboard.screen(peer.key(), connection);
        if (refusal.isPresent()) {
            connection.refuse(refusal.get());
            return;
        }
        if (hasLastWord(peer)) {
            connection.send(new Accept());
        }
        if (!connection.isEnding()) {
            connection.neverExpire();
            owner.linked();
            context.pipeline().replace(this, "link", switchboard.link(connection, peer));
        }
    }

    private boolean hasLastWord(Introduction peer) {
        return ours.key().compareTo(peer.key()) < 0;
    }
}
