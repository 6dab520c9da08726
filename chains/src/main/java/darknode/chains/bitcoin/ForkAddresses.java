package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import darknode.chains.address.AddressType;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.bitcoinj.base.Base58;
import org.bitcoinj.base.Bech32;
import org.bitcoinj.base.exceptions.AddressFormatException;

/** The Base58 and Bech32 addresses of one network. */
public final class ForkAddresses implements AddressCodec {
    public static final int HASH_SIZE = 20;
    // BIP173's limit. It also bounds Base58, whose decoding takes quadratic time.
    private static final int MAX_LENGTH = 90;

    private final String network;
    private final Bytes keyHashPrefix;
    private final List<Bytes> scriptHashPrefixes;
    private final Optional<String> segwitPrefix;

    /** Base58 prefixes are all of one length. Every one for P2SH is read, and the first is written. */
    public ForkAddresses(
            String network, Bytes keyHashPrefix, List<Bytes> scriptHashPrefixes, Optional<String> segwitPrefix) {
        this.network = network;
        this.keyHashPrefix = keyHashPrefix;
        this.scriptHashPrefixes = scriptHashPrefixes;
        this.segwitPrefix = segwitPrefix;
    }

    ForkAddresses(String network, Fork.Parameters parameters) {
        this(
                network,
                prefix(parameters.keyHashPrefix()),
                List.of(prefix(parameters.scriptHashPrefix())),
                parameters.segwitPrefix());
    }

    public static Bytes prefix(int versionByte) {
        return Bytes.of(new byte[] {(byte) versionByte});
    }

    @Override
    public Address parse(String text) {
        if (text.isEmpty() || text.length() > MAX_LENGTH) {
            throw new DecodeException(text.isEmpty() ? "the address is empty" : "the address is too long");
        }
        try {
            return looksLikeBech32(text) ? parseBech32(text) : parseBase58(text);
        } catch (AddressFormatException.InvalidChecksum e) {
            throw new DecodeException("the address has a wrong checksum", e);
        } catch (AddressFormatException.InvalidCharacter e) {
            throw new DecodeException("the address has a wrong character at position " + (e.position + 1), e);
        } catch (AddressFormatException e) {
            throw new DecodeException("the address has a wrong length", e);
        }
    }

    @Override
    public Optional<Address> ofScript(Bytes script) {
        if (holdsHashAt(script, 3, Scripts::payToKeyHash)) {
            return Optional.of(keyHash(script.slice(3, 3 + HASH_SIZE)));
        }
        if (holdsHashAt(script, 2, Scripts::payToScriptHash)) {
            return Optional.of(scriptHash(scriptHashPrefixes.getFirst(), script.slice(2, 2 + HASH_SIZE)));
        }
        return segwitPrefix.flatMap(prefix -> witnessProgram(script).map(program -> program.toAddress(prefix)));
    }

    @Override
    public Set<AddressType> types() {
        return segwitPrefix.isPresent()
                ? EnumSet.range(AddressType.P2PKH, AddressType.P2TR)
                : EnumSet.of(AddressType.P2PKH, AddressType.P2SH);
    }

    private boolean looksLikeBech32(String text) {
        String lowerCase = text.toLowerCase(Locale.ROOT);
        if (segwitPrefix.filter(prefix -> lowerCase.startsWith(prefix + "1")).isPresent()) {
            return true;
        }
        // Recognises other networks' segwit addresses, to refuse them for the right reason. Base58 ones are shorter.
        return lowerCase.matches("[a-z]{2,8}1[a-z0-9]{39,}");
    }

    private Address parseBech32(String text) {
        Bech32.Bech32Data data = Bech32.decode(text);
        if (!segwitPrefix.equals(Optional.of(data.hrp))) {
            throw wrongNetwork();
        }
        return WitnessProgram.of(data).toAddress(data.hrp);
    }

    private Address parseBase58(String text) {
        Bytes payload = Bytes.of(Base58.decodeChecked(text));
        if (payload.size() != keyHashPrefix.size() + HASH_SIZE) {
            throw new DecodeException("the address has a wrong length");
        }
        Bytes prefix = payload.slice(0, keyHashPrefix.size());
        Bytes hash = payload.slice(prefix.size(), payload.size());
        if (prefix.equals(keyHashPrefix)) {
            return keyHash(hash);
        }
        if (scriptHashPrefixes.contains(prefix)) {
            return scriptHash(prefix, hash);
        }
        throw wrongNetwork();
    }

    private Address keyHash(Bytes hash) {
        return base58(keyHashPrefix, hash, AddressType.P2PKH, Scripts.payToKeyHash(hash));
    }

    private static Address scriptHash(Bytes prefix, Bytes hash) {
        return base58(prefix, hash, AddressType.P2SH, Scripts.payToScriptHash(hash));
    }

    private static Address base58(Bytes prefix, Bytes hash, AddressType type, Bytes script) {
        String text = Base58.encodeChecked(
                prefix.get(0),
                Bytes.concat(prefix.slice(1, prefix.size()), hash).toArray());
        return new Address(text, type, script, Bytes.of(Base58.decode(text)));
    }

    private static boolean holdsHashAt(Bytes script, int offset, UnaryOperator<Bytes> template) {
        return script.size() >= offset + HASH_SIZE
                && template.apply(script.slice(offset, offset + HASH_SIZE)).equals(script);
    }

    private static Optional<WitnessProgram> witnessProgram(Bytes script) {
        if (script.size() < 2) {
            return Optional.empty();
        }
        return Optional.of(new WitnessProgram(script.get(0) == 0 ? 0 : 1, script.slice(2, script.size())))
                .filter(program ->
                        program.type().isPresent() && program.script().equals(script));
    }

    private DecodeException wrongNetwork() {
        return new DecodeException("the address belongs to another network than " + network);
    }
}
