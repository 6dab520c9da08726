package darknode.p2p.wire;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Signature;
import darknode.p2p.Rate;
import java.time.Duration;

/** The messages of protocol 0. */
public sealed interface Control {
    int PROTOCOL = 0;
    int FORMAT = 1;
    /** Holds a hello that lists every possible protocol. */
    int MAX_SIZE = 2048;

    /** An introduction, signed together with the TLS session and the side, so that it is worthless anywhere else. */
    record Hello(Introduction introduction, Signature proof) implements Control {
        public static Hello sign(Introduction introduction, PrivateKey identity, Bytes session, boolean dialler) {
            return new Hello(introduction, identity.sign(digest(introduction, session, dialler)));
        }

        public boolean isProven(Bytes session, boolean dialler) {
            return introduction.key().verifies(digest(introduction, session, dialler), proof);
        }

        private static Bytes32 digest(Introduction introduction, Bytes session, boolean dialler) {
            Encoder signed = new Encoder().flag(dialler).bytes(session).value(introduction, Introduction::write);
            return Hashes.tagged("darknode/p2p/hello", signed.toBytes());
        }
    }

    /** The sender is willing to use this connection. */
    record Accept() implements Control {}

    /** The last message on a connection: why it ends, and how long not to dial. */
    record Refusal(String reason, Duration pause) implements Control {
        private static final int MAX_REASON_LENGTH = 400;
        private static final int MAX_REASON_BYTES = 3 * MAX_REASON_LENGTH;
        private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

        public Refusal {
            reason = reason.substring(0, Math.min(reason.length(), MAX_REASON_LENGTH));
            pause = pause.compareTo(LONGEST_PAUSE) > 0 ? LONGEST_PAUSE : pause;
        }
    }

    /** Permission to send so many more messages and bytes on a protocol. */
    record Credit(int protocol, long messages, long bytes) implements Control {
        public Credit {
            if (messages > Rate.MAX || bytes > Rate.MAX) {
                throw new DecodeException("a credit is larger than any burst");
            }
        }
    }

    /** Keeps a quiet link open. */
    record Ping() implements Control {}

    static Control decode(Bytes payload) {
        return Decoder.decode(payload, FORMAT, in -> switch (in.u8()) {
            case 1 -> new Hello(Introduction.read(in), Signature.read(in));
            case 2 -> new Accept();
            case 3 -> new Refusal(in.text(Refusal.MAX_REASON_BYTES), Duration.ofMillis(in.number()));
            case 4 -> new Credit(in.u8(), in.number(), in.number());
            case 5 -> new Ping();
            default -> throw new DecodeException("the kind of control message is unknown");
        });
    }

    default Bytes encode() {
        Encoder out = Encoder.version(FORMAT);
        switch (this) {
            case Hello hello ->
                out.u8(1).value(hello.introduction(), Introduction::write).value(hello.proof(), Signature::write);
            case Accept _ -> out.u8(2);
            case Refusal refusal ->
                out.u8(3).text(refusal.reason()).number(refusal.pause().toMillis());
            case Credit credit ->
                out.u8(4).u8(credit.protocol()).number(credit.messages()).number(credit.bytes());
            case Ping _ -> out.u8(5);
        }
        return out.toBytes();
    }
}
