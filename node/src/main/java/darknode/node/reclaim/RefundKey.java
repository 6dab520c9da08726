package darknode.node.reclaim;

import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.curve.PrivateKey;
import darknode.chains.bitcoin.Wif;
import darknode.chains.utxo.Lock;
import darknode.node.wallet.Keychain;
import java.util.Optional;
import java.util.regex.Pattern;

/** A depositor's private key. No message repeats it. */
public final class RefundKey {
    private static final Pattern HEX = Pattern.compile("(0x)?[0-9a-fA-F]{64}");
    // Base58 takes quadratic time, and a key has about 52 characters.
    private static final int MAX_LENGTH = 100;

    private RefundKey() {}

    /** Reads hexadecimal or WIF, and refuses any key but the one that the lock names. */
    public static PrivateKey parse(String text, Lock.Reclaim lock) {
        PrivateKey key = decode(text.strip())
                .orElseThrow(() ->
                        new DecodeException("the refund key must be 64 hexadecimal digits or WIF, and a valid key"));
        if (!fits(key, lock)) {
            throw new DecodeException(
                    "this is the key for " + key.publicKey() + ", but the gateway's refund key is " + lock.key());
        }
        return key;
    }

    /** The wallet's key that the lock names. */
    public static PrivateKey find(Keychain wallet, Lock.Reclaim lock) {
        return wallet.refundKeys()
                .filter(key -> fits(key, lock))
                .findFirst()
                .orElseThrow(() -> new DecodeException(
                        "the gateway's refund key is " + lock.key() + ", which is not one of this wallet's"));
    }

    // Taproot knows a key by its x coordinate alone, so a wallet may have given either prefix.
    private static boolean fits(PrivateKey key, Lock.Reclaim lock) {
        return lock.isTaproot()
                ? key.publicKey().xOnly().equals(lock.key().xOnly())
                : key.publicKey().equals(lock.key());
    }

    private static Optional<PrivateKey> decode(String text) {
        try {
            return Optional.of(text)
                    .filter(_ -> text.length() <= MAX_LENGTH)
                    .map(_ -> HEX.matcher(text).matches() ? PrivateKey.of(Bytes32.fromHex(text)) : Wif.parse(text));
        } catch (IllegalArgumentException mayQuoteTheKey) {
            return Optional.empty();
        }
    }
}
