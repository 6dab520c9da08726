package darknode.node.exchange;

import darknode.base.Bytes;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Signature;
import darknode.contracts.Act;

/** A member's identity signature on a change to the registry. Anybody may submit a quorum of them. */
public record Endorsement(Act act, Signature signature) {
    public Encoded encode() {
        return new Encoded(act.encode(), signature);
    }

    /** As it is passed on. Decoding an act checks each of its keys, which is left to whoever submits it. */
    public record Encoded(Bytes act, Signature signature) {
        static Encoded read(Decoder in) {
            return new Encoded(in.bytes(in.remaining()), Signature.read(in));
        }

        void write(Encoder out) {
            out.bytes(act).value(signature, Signature::write);
        }
    }
}
