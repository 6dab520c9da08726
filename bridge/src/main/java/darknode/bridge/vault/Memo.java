package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.bridge.burn.BurnId;
import java.util.List;

/**
 * A vault transaction's OP_RETURN: the burns that it pays and the surplus that it leaves. With the surplus stated and
 * signed, a node can follow the vault from blocks alone, without knowing the value of every swept output.
 */
public record Memo(Amount surplus, List<BurnId> burns) {
    private static final int MAX_SIZE = 80;
    private static final int VERSION = 1;
    private static final Bytes MAGIC = Bytes.utf8("DN");
    private static final Amount LARGEST_SURPLUS = Amount.of(Long.MAX_VALUE);

    public static Memo decode(Bytes data) {
        if (!data.startsWith(MAGIC)) {
            throw new DecodeException("the data is not a vault memo");
        }
        return Decoder.decode(
                data.slice(MAGIC.size(), data.size()), VERSION, in -> new Memo(in.amount(), Runs.read(in)));
    }

    public static boolean isOne(Bytes data) {
        try {
            decode(data);
            return true;
        } catch (DecodeException other) {
            return false;
        }
    }

    /** Whether a memo can name these burns, whatever its surplus. */
    static boolean fits(List<BurnId> burns) {
        return new Memo(LARGEST_SURPLUS, burns).encode().size() <= MAX_SIZE;
    }

    public Bytes encode() {
        return new Encoder()
                .raw(MAGIC)
                .u8(VERSION)
                .amount(surplus)
                .value(burns, Runs::write)
                .toBytes();
    }
}
