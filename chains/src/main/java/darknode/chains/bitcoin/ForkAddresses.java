package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import darknode.chains.address.AddressType;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.bitcoinj.base.Base58;
import org.bitcoinj.base.Bech32;
import org.bitcoinj.base.exceptions.AddressFormatException;

/** The Base58 and Bech32 addresses of one network. */
final class ForkAddresses implements AddressCodec {
    static final int HASH_SIZE = 20;
    // BIP173's limit. It also bounds Base58, whose decoding takes quadratic time.
    private static final int MAX_LENGTH = 90;

    private final String network;
    private final Fork.Parameters parameters;

    ForkAddresses(String network, Fork.Parameters parameters) {
        this.network = network;
        this.parameters = parameters;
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
            return Optional.of(scriptHash(script.slice(2, 2 + HASH_SIZE)));
        }
        return parameters
                .segwitPrefix()
                .flatMap(prefix -> witnessProgram(script).map(program -> program.toAddress(prefix)));
    }

    @Override
    public Set<AddressType> types() {
        return parameters.hasSegwit()
                ? EnumSet.range(AddressType.P2PKH, AddressType.P2TR)
                : EnumSet.of(AddressType.P2PKH, AddressType.P2SH);
    }

    private boolean looksLikeBech32(String text) {
        String lowerCase = text.toLowerCase(Locale.ROOT);
        if (parameters
                .segwitPrefix()
                .filter(prefix -> lowerCase.startsWith(prefix + "1"))
                .isPresent()) {
            return true;
        }
        // Recognises other networks' segwit addresses, to refuse them for the right reason. Base58 ones are shorter.
        return lowerCase.matches("[a-z]{2,8}1[a-z0-9]{39,}");
    }

    private Address parseBech32(String text) {
        Bech32.Bech32Data data = Bech32.decode(text);
        if (!parameters.segwitPrefix().equals(Optional.of(data.hrp))) {
            throw wrongNetwork();
        }
        return WitnessProgram.of(data).toAddress(data.hrp);
    }

    private Address parseBase58(String text) {
        Bytes payload = Bytes.of(Base58.decodeChecked(text));
        if (payload.size() != 1 + HASH_SIZE) {
            throw new DecodeException("the address has a wrong length");
        }
        Bytes hash = payload.slice(1, payload.size());
        if (payload.get(0) == parameters.keyHashPrefix()) {
            return keyHash(hash);
        }
        if (payload.get(0) == parameters.scriptHashPrefix()) {
            return scriptHash(hash);
        }
        throw wrongNetwork();
    }

    private Address keyHash(Bytes hash) {
        return base58(parameters.keyHashPrefix(), hash, AddressType.P2PKH, Scripts.payToKeyHash(hash));
    }

    private Address scriptHash(Bytes hash) {
        return base58(parameters.scriptHashPrefix(), hash, AddressType.P2SH, Scripts.payToScriptHash(hash));
    }

    private static Address base58(int prefix, Bytes hash, AddressType type, Bytes script) {
        String text = Base58.encodeChecked(prefix, hash.toArray());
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
