package darknode.node.peers;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import darknode.node.runtime.Refusal;
import darknode.p2p.PeerNetwork;
import darknode.p2p.Protocol;
import darknode.p2p.Rate;
import darknode.p2p.Receiver;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Measures the round trip to a peer, and how far its clock is from this node's. */
public final class Pings {
    public static final Protocol PROTOCOL = Protocol.numbered(4)
            .withMaxSize(64)
            .withRates(new Rate(10, 20), new Rate(1024, 4096))
            .withQueueBytes(4096);

    private static final int VERSION = 1;
    private static final int MAX_UNDER_WAY = 256;
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private final PeerNetwork network;
    private final InstantSource clock;
    private final AtomicLong numbers = new AtomicLong();
    private final Map<Call, CompletableFuture<Long>> underWay = new ConcurrentHashMap<>();

    public record Echo(long roundTripMillis, long clockOffsetMillis) {}

    private record Call(PublicKey peer, long number) {}

    /** An answer carries its sender's time. */
    record Message(long number, Optional<Long> millis) {
        static Message decode(Bytes encoded) {
            return Decoder.decode(encoded, VERSION, in -> new Message(in.number(), in.optional(Decoder::number)));
        }

        Bytes encode() {
            return Encoder.version(VERSION)
                    .number(number)
                    .optional(millis, (time, out) -> out.number(time))
                    .toBytes();
        }
    }

    public Pings(PeerNetwork network, InstantSource clock) {
        this.network = network;
        this.clock = clock;
        network.subscribe(PROTOCOL, (peer, message) -> {
            receive(peer, message);
            return Receiver.DONE;
        });
    }

    public CompletableFuture<Echo> ping(PublicKey peer) {
        if (underWay.size() >= MAX_UNDER_WAY) {
            throw Refusal.unavailable("too many pings are under way");
        }
        Call call = new Call(peer, numbers.incrementAndGet());
        CompletableFuture<Long> answer =
                new CompletableFuture<Long>().orTimeout(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        underWay.put(call, answer);
        long sent = clock.millis();
        network.send(peer, PROTOCOL, new Message(call.number(), Optional.empty()).encode());
        return answer.handle((theirs, failure) -> {
            underWay.remove(call);
            if (failure != null) {
                throw Refusal.unavailable(
                        "no answer came within " + TIMEOUT.toSeconds() + " s; see 'darknode peer list'");
            }
            long now = clock.millis();
            return new Echo(now - sent, theirs - (sent + now) / 2);
        });
    }

    private void receive(PublicKey peer, Bytes encoded) {
        try {
            Message message = Message.decode(encoded);
            message.millis()
                    .ifPresentOrElse(
                            time -> Optional.ofNullable(underWay.get(new Call(peer, message.number())))
                                    .ifPresent(answer -> answer.complete(time)),
                            () -> network.send(
                                    peer,
                                    PROTOCOL,
                                    new Message(message.number(), Optional.of(clock.millis())).encode()));
        } catch (DecodeException e) {
            network.reportInvalid(peer, "it sent a malformed ping");
        }
    }
}
