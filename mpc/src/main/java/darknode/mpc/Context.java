package darknode.mpc;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;

/** Where and when a committee serves. Nothing that is signed or hashed in one context counts in another. */
public record Context(Bytes32 network, long epoch, Committee committee) {
    public Context {
        if (epoch < 0) {
            throw new IllegalArgumentException("an epoch cannot be negative");
        }
    }

    public static Context read(Decoder in) {
        return new Context(in.bytes32(), in.number(), Committee.read(in));
    }

    public void write(Encoder out) {
        out.bytes32(network).number(epoch).value(committee, Committee::write);
    }

    public Bytes32 hash() {
        return Hashes.tagged(
                "darknode/mpc/context",
                new Encoder().value(this, Context::write).toBytes());
    }
}
