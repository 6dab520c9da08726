package darknode.p2p.gossip;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import java.util.stream.IntStream;

/** The first hexadecimal digits of an id, one to a byte. It names a subtree of an {@link IdTree}. */
record Prefix(Bytes digits) {
    static final Prefix ROOT = new Prefix(Bytes.EMPTY);
    static final int RADIX = 16;
    static final int MAX_LENGTH = 2 * Bytes32.SIZE;

    Prefix {
        if (digits.size() > MAX_LENGTH || IntStream.range(0, digits.size()).anyMatch(i -> digits.get(i) >= RADIX)) {
            throw new DecodeException("a prefix is at most 64 hexadecimal digits");
        }
    }

    static int digitOf(Bytes32 id, int position) {
        int pair = id.bytes().get(position / 2);
        return position % 2 == 0 ? pair >>> 4 : pair & 0xf;
    }

    static Prefix read(Decoder in) {
        return new Prefix(in.bytes(MAX_LENGTH));
    }

    void write(Encoder out) {
        out.bytes(digits);
    }

    int length() {
        return digits.size();
    }

    Prefix child(int digit) {
        return new Prefix(new Encoder().raw(digits).u8(digit).toBytes());
    }

    boolean covers(Bytes32 id) {
        return IntStream.range(0, length()).allMatch(i -> digits.get(i) == digitOf(id, i));
    }
}
