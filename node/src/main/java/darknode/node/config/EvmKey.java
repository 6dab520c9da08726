package darknode.node.config;

import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import java.nio.file.Path;

/** The key of an ordinary EVM account. No message repeats it. */
public final class EvmKey {
    private EvmKey() {}

    public static PrivateKey read(Path file) {
        return parse(InputFile.read(file));
    }

    public static PrivateKey parse(String text) {
        try {
            return PrivateKey.of(Bytes32.fromHex(text.strip()));
        } catch (IllegalArgumentException mayQuoteTheKey) {
            throw new ConfigException("the EVM key must be 64 hexadecimal digits, and a valid key");
        }
    }
}
