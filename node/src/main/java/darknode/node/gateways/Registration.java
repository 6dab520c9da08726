package darknode.node.gateways;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.bridge.mint.Gateway;
import java.time.Duration;
import java.time.Instant;

/**
 * A request to watch a gateway for some weeks. The week is part of what is gossiped, so every node lets it expire at
 * the same time and none brings it back.
 */
public record Registration(long week, Gateway gateway) {
    /** The week of registration and four more. */
    static final int LIFETIME_WEEKS = 5;

    private static final int VERSION = 1;
    private static final int BYTES_PER_WEIGHT = 256;

    static long weekOf(Instant time) {
        return time.getEpochSecond() / Duration.ofDays(7).toSeconds();
    }

    public static Registration decode(Bytes content) {
        return Decoder.decode(content, VERSION, Registration::read);
    }

    public static Registration read(Decoder in) {
        return new Registration(in.number(), Gateway.read(in));
    }

    public void write(Encoder out) {
        out.number(week).value(gateway, Gateway::write);
    }

    public Bytes encode() {
        return Encoder.version(VERSION).value(this, Registration::write).toBytes();
    }

    public Bytes32 id() {
        return Hashes.sha256(encode());
    }

    /** Its share of a node's capacity: a long payload counts as several registrations. */
    long weight() {
        return weightOf(gateway);
    }

    static long weightOf(Gateway gateway) {
        return 1L + gateway.payload().size() / BYTES_PER_WEIGHT;
    }
}
