package darknode.chains.account;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.base.curve.PublicKey;
import darknode.chains.HostTables;
import java.util.Collection;
import java.util.List;
import org.bitcoinj.base.Bech32;
import org.bitcoinj.base.exceptions.AddressFormatException;

/** The 20-byte address of a user or a contract. */
public record Account(Bytes bytes) {
    public static final int SIZE = 20;
    public static final Account ZERO = new Account(Bytes.of(new byte[SIZE]));

    public Account {
        if (bytes.size() != SIZE) {
            throw new DecodeException("an account address has 20 bytes, not " + bytes.size());
        }
    }

    public static Account of(PublicKey key) {
        Bytes point = key.uncompressed();
        Bytes hash = Hashes.keccak256(point.slice(1, point.size())).bytes();
        return new Account(hash.slice(Bytes32.SIZE - SIZE, Bytes32.SIZE));
    }

    /** The Bech32 prefixes of all hosts that have a preset. */
    public static List<String> knownPrefixes() {
        return HostTables.addressPrefixes();
    }

    /** Reads what a person may give. What members must agree on takes its prefixes from the schedule instead. */
    public static Account parse(String text) {
        return parse(text, knownPrefixes());
    }

    /** Reads hexadecimal text, or Bech32 with one of these prefixes. */
    public static Account parse(String text, Collection<String> prefixes) {
        return prefixes.stream()
                .filter(prefix -> text.regionMatches(true, 0, prefix + "1", 0, prefix.length() + 1))
                .findFirst()
                .map(prefix -> parseBech32(text, prefix))
                .orElseGet(() -> parseHex(text));
    }

    private static Account parseBech32(String text, String prefix) {
        try {
            return new Account(Bytes.of(Bech32.decodeBytes(text, prefix, Bech32.Encoding.BECH32)));
        } catch (AddressFormatException e) {
            throw new DecodeException("the " + prefix + "1 address has a wrong character or checksum", e);
        }
    }

    /** With or without {@code 0x}. Mixed case must be the EIP-55 checksum. */
    private static Account parseHex(String text) {
        Account account = new Account(Bytes.fromHex(text));
        String digits = text.substring(text.length() - 2 * SIZE);
        boolean mixedCase = digits.chars().anyMatch(Character::isUpperCase)
                && digits.chars().anyMatch(Character::isLowerCase);
        if (mixedCase && !account.toString().endsWith(digits)) {
            throw new DecodeException("the account address has a wrong checksum");
        }
        return account;
    }

    public static Account read(Decoder in) {
        return new Account(in.raw(SIZE));
    }

    public void write(Encoder out) {
        out.raw(bytes);
    }

    /** With {@code 0x} and the EIP-55 checksum. */
    @Override
    public String toString() {
        // web3j's own method would first install all of BouncyCastle's algorithms, which slows every start.
        String hex = bytes.toHex();
        String hash = Hashes.keccak256(Bytes.utf8(hex)).toHex();
        char[] digits = hex.toCharArray();
        for (int i = 0; i < digits.length; i++) {
            if (hash.charAt(i) >= '8') {
                digits[i] = Character.toUpperCase(digits[i]);
            }
        }
        return "0x" + new String(digits);
    }
}
