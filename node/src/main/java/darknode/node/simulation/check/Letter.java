package darknode.node.simulation.check;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.mpc.session.Envelope;
import darknode.mpc.signing.Signing;
import darknode.mpc.wire.Frame;
import darknode.node.exchange.Channel;
import java.util.Optional;

/** One message between two members. */
public record Letter(PublicKey from, PublicKey to, Channel channel, Bytes message) {
    /** What it says within a session of key generation or signing, if it is part of one. */
    public Optional<Envelope> envelope() {
        return channel == Channel.NOTES
                ? Optional.empty()
                : frame().open(message, in -> Envelope.read(Signing.CODEC, in));
    }

    /** Another message of the same session, from the same sender. */
    public Letter saying(Envelope other) {
        return saying(other.encode(frame(), Signing.CODEC));
    }

    public Letter saying(Bytes other) {
        return new Letter(from, to, channel, other);
    }

    public Letter between(PublicKey sender, PublicKey receiver) {
        return new Letter(sender, receiver, channel, message);
    }

    /** Names the machine that it is for. A note has none. */
    Bytes32 domain() {
        return domainOf(message);
    }

    static Bytes32 domainOf(Bytes message) {
        return new Bytes32(message.slice(1, 1 + Bytes32.SIZE));
    }

    private Frame frame() {
        return new Frame(domain());
    }
}
