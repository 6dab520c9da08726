package darknode.p2p.transport;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.p2p.Limit;
import darknode.p2p.Offender;
import darknode.p2p.admission.Blacklist;
import darknode.p2p.admission.Gatekeeper;
import darknode.p2p.admission.Gatekeeper.Admitted;
import darknode.p2p.admission.Gatekeeper.Banned;
import darknode.p2p.admission.Gatekeeper.Busy;
import darknode.p2p.admission.Passes;
import darknode.p2p.wire.Notice;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.handler.ssl.AbstractSniHandler;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.SequencedSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes inbound connections. It spends nothing on one until the ClientHello shows whose budget it draws on. */
final class Acceptor extends ChannelInitializer<Channel> {
    private static final Logger LOG = LoggerFactory.getLogger(Acceptor.class);
    /** Ours is under 1 kB; one with post-quantum key shares is under 3 kB. */
    private static final int MAX_CLIENT_HELLO = 8 << 10;

    private final Setup setup;
    private final Connections connections;
    private final Switchboard switchboard;
    private final Blacklist blacklist;
    private final Gatekeeper gatekeeper;
    private final Passes passes;
    private final Tls tls;
    private final SequencedSet<Visitor> silent = new LinkedHashSet<>();

    Acceptor(
            Setup setup,
            Connections connections,
            Switchboard switchboard,
            Blacklist blacklist,
            Passes passes,
            Tls tls) {
        this.setup = setup;
        this.connections = connections;
        this.switchboard = switchboard;
        this.blacklist = blacklist;
        this.gatekeeper = new Gatekeeper(setup.limits(), setup.clock(), blacklist);
        this.passes = passes;
        this.tls = tls;
    }

    @Override
    protected void initChannel(Channel channel) {
        // A member speaks at once, so the connection that has been silent longest is the least likely to be one.
        if (silent.size() >= setup.limits().get(Limit.SILENT_CONNECTIONS)) {
            silent.getFirst().connection.abort();
        }
        new Visitor(connections.open(channel, true)).start();
    }

    /** One inbound connection, until it is a link. */
    private final class Visitor extends AbstractSniHandler<Optional<PublicKey>> implements Handshake.Owner {
        final Connection connection;
        final Offender source;
        final long handshakeDeadline = connections.handshakeDeadline();

        @Nullable
        Admitted place;

        Optional<PublicKey> provenKey = Optional.empty();
        boolean blameless;

        Visitor(Connection connection) {
            super(MAX_CLIENT_HELLO, 0);
            this.connection = connection;
            this.source = Offender.of(connection.remote().getAddress());
        }

        void start() {
            silent.add(this);
            connection.onClose(() -> {
                countIfSilent();
                releasePlace();
            });
            if (blacklist.timeLeft(source).isPresent()) {
                long grace = setup.limits().millis(Limit.BANNED_SOURCE_TIMEOUT);
                connection.expireAt(setup.clock().millis() + grace, connection::abort);
            } else {
                connection.expireAt(handshakeDeadline, this::timeOut);
            }
            connection
                    .channel()
                    .pipeline()
                    .addBefore(Connections.FRAMES, null, this)
                    .addLast(new Handshake(connection, switchboard, setup.identity(), this));
        }

        @Override
        protected Future<Optional<PublicKey>> lookup(ChannelHandlerContext context, @Nullable String serverName) {
            return context.executor()
                    .newSucceededFuture(Optional.ofNullable(serverName).flatMap(passes::redeem));
        }

        @Override
        protected void onLookupComplete(
                ChannelHandlerContext context, @Nullable String serverName, Future<Optional<PublicKey>> member) {
            if (!silent.remove(this)) {
                return;
            }
            switch (member.getNow().map(gatekeeper::admitMember).orElseGet(() -> gatekeeper.admitStranger(source))) {
                case Admitted admitted -> {
                    place = admitted;
                    blameless = admitted.member();
                    connection.expireAt(handshakeDeadline, this::timeOut);
                    context.pipeline().replace(this, "tls", tls.listener(context.alloc()));
                }
                case Banned(Duration timeLeft) -> turnAway(context, timeLeft);
                case Busy _ -> turnAway(context, Duration.ZERO);
            }
        }

        @Override
        public boolean identified(PublicKey key) {
            provenKey = Optional.of(key);
            blameless |= switchboard.isMember(key);
            return true;
        }

        @Override
        public void offended(String reason) {
            countIfSilent();
            if (!blameless) {
                LOG.debug("Banning {}: {}", source, reason);
                blacklist.ban(source);
            }
        }

        @Override
        public void linked() {
            releasePlace();
        }

        private void turnAway(ChannelHandlerContext context, Duration ban) {
            Bytes notice = new Notice(switchboard.self(), ban).encode();
            var _ = context.writeAndFlush(context.alloc().buffer(notice.size()).writeBytes(notice.asBuffer()));
            connection.abort();
        }

        private void timeOut() {
            String reason = "its handshake took too long";
            if (provenKey.isPresent() && !blameless) {
                connection.refuse(switchboard.ban(provenKey.get(), reason));
            } else {
                offended(reason);
                connection.abort();
            }
        }

        private void countIfSilent() {
            if (silent.remove(this)) {
                gatekeeper.countAttempt(source);
            }
        }

        private void releasePlace() {
            if (place != null) {
                gatekeeper.release(place);
                place = null;
            }
        }
    }
}
