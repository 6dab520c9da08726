package darknode.p2p.transport;

import darknode.p2p.Limit;
import io.netty.channel.Channel;
import io.netty.handler.timeout.IdleStateHandler;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Every open socket, and what all of them have in common. */
final class Connections {
    /** The name of the handler that TLS is put in front of. */
    static final String FRAMES = "frames";

    private final Setup setup;
    private final Set<Connection> open = new HashSet<>();

    Connections(Setup setup) {
        this.setup = setup;
    }

    Connection open(Channel channel, boolean inbound) {
        Connection connection = new Connection(channel, inbound, setup.clock());
        // First in line, so that the bytes of a large frame count as life before the frame is whole.
        channel.pipeline()
                .addLast(new IdleStateHandler(setup.limits().millis(Limit.IDLE_TIMEOUT), 0, 0, TimeUnit.MILLISECONDS))
                .addLast(FRAMES, connection.frames());
        open.add(connection);
        connection.onClose(() -> open.remove(connection));
        return connection;
    }

    long handshakeDeadline() {
        return setup.clock().millis() + setup.limits().millis(Limit.HANDSHAKE_TIMEOUT);
    }

    void tick() {
        long now = setup.clock().millis();
        List.copyOf(open).forEach(connection -> connection.tick(now));
    }

    void close() {
        List.copyOf(open).forEach(Connection::abort);
    }
}
