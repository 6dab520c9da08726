package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.curve.PrivateKey;
import org.bitcoinj.base.Base58;

/** The Wallet Import Format for private keys. */
public final class Wif {
    private static final int KEY_END = 1 + Bytes32.SIZE;
    private static final Bytes COMPRESSED = Bytes.fromHex("01");

    private Wif() {}

    /** Takes any chain's version byte. A failure is an {@link IllegalArgumentException} that may quote the text. */
    public static PrivateKey parse(String text) {
        Bytes payload = Bytes.of(Base58.decodeChecked(text));
        if (payload.size() < KEY_END
                || (payload.size() > KEY_END
                        && !payload.slice(KEY_END, payload.size()).equals(COMPRESSED))) {
            throw new DecodeException("it does not hold a key of 32 bytes");
        }
        return PrivateKey.of(Bytes32.of(payload.slice(1, KEY_END).toArray()));
    }
}
