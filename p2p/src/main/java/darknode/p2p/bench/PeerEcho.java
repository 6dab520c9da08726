package darknode.p2p.bench;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.p2p.Member;
import darknode.p2p.PeerNetwork;
import darknode.p2p.PeerNetworkBuilder;
import darknode.p2p.Protocol;
import darknode.p2p.Rate;
import darknode.p2p.Receiver;
import darknode.p2p.Version;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** An echo through the public API, with framing, queues, credit and rate accounting all at work. */
final class PeerEcho implements Echo {
    private static final Bytes32 NETWORK = Hashes.sha256(Bytes.utf8("link benchmark"));

    private final Protocol protocol;
    private final Bytes message;
    private final PeerNetwork server;
    private final PeerNetwork client;
    private volatile Exchange exchange = new Exchange(0);

    PeerEcho(Bytes message) throws IOException {
        this.message = message;
        long room = 4L * WINDOW * (message.size() + 256);
        protocol = Protocol.numbered(1)
                .withMaxSize(message.size())
                .withRates(new Rate(Rate.MAX, 4L * WINDOW), new Rate(Rate.MAX, room))
                .withQueueBytes(room);
        server = node().start();
        try {
            client = node().members(List.of(Member.at(server.key(), server.address())))
                    .start();
        } catch (IOException e) {
            server.close();
            throw e;
        }
        server.subscribe(protocol, (sender, received) -> {
            server.send(sender, protocol, received);
            return Receiver.DONE;
        });
        client.subscribe(protocol, (_, _) -> {
            if (exchange.returned()) {
                send();
            }
            return Receiver.DONE;
        });
    }

    @Override
    public CompletableFuture<Void> exchange(int messages) {
        Exchange next = new Exchange(messages);
        exchange = next;
        IntStream.range(0, next.firstWindow()).forEach(_ -> send());
        return next.done;
    }

    @Override
    public void close() {
        client.close();
        server.close();
    }

    private void send() {
        client.send(server.key(), protocol, message);
    }

    private PeerNetworkBuilder node() {
        return PeerNetwork.builder(PrivateKey.random(new SecureRandom()), NETWORK, new Version(1, 0, 0))
                .protocol(protocol);
    }
}
