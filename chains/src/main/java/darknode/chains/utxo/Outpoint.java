package darknode.chains.utxo;

import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One output of one transaction. */
public record Outpoint(Bytes32 txid, int index) {
    private static final Pattern TEXT = Pattern.compile("([0-9a-fA-F]{64}):([0-9]{1,6})");

    /** Reads what {@link #toString} writes. */
    public static Outpoint parse(String text) {
        Matcher parts = TEXT.matcher(text.strip());
        if (!parts.matches()) {
            throw new DecodeException("an output is named by a txid, a colon and its number");
        }
        return new Outpoint(Bytes32.fromHex(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    public static Outpoint read(Decoder in) {
        return new Outpoint(in.bytes32(), in.number(Integer.MAX_VALUE));
    }

    public void write(Encoder out) {
        out.bytes32(txid).number(index);
    }

    @Override
    public String toString() {
        return txid + ":" + index;
    }
}
