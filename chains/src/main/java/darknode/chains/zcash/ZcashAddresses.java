package darknode.chains.zcash;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import darknode.chains.address.AddressType;
import darknode.chains.bitcoin.ForkAddresses;
import darknode.chains.bitcoin.Scripts;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.bitcoinj.base.Bech32;
import org.bitcoinj.base.exceptions.AddressFormatException;

/** Transparent addresses. ZIP 320's TEX form asks that no shielded coin be spent to it, and the vault has none. */
record ZcashAddresses(Network network, AddressCodec transparent, String texPrefix) implements AddressCodec {
    private static final Pattern SHIELDED =
            Pattern.compile("(?i)(zs|ztestsapling|zregtestsapling|u|utest|uregtest)1.{50,}|z[ct].{93}");
    private static final Pattern TEX = Pattern.compile("(?i)tex(test|regtest)?1[a-z0-9]*");

    static ZcashAddresses of(Network network) {
        return switch (network) {
            case MAINNET -> of(network, "1cb8", "1cbd", "tex");
            case TESTNET -> of(network, "1d25", "1cba", "textest");
            case REGTEST -> of(network, "1d25", "1cba", "texregtest");
        };
    }

    private static ZcashAddresses of(Network network, String key, String script, String tex) {
        return new ZcashAddresses(
                network,
                new ForkAddresses(
                        "Zcash " + network, Bytes.fromHex(key), List.of(Bytes.fromHex(script)), Optional.empty()),
                tex);
    }

    @Override
    public Address parse(String text) {
        if (SHIELDED.matcher(text).matches()) {
            throw new DecodeException(
                    "the address is shielded or unified, which cannot be paid; give a transparent address");
        }
        return TEX.matcher(text).matches() ? parseTex(text) : transparent.parse(text);
    }

    @Override
    public Optional<Address> ofScript(Bytes script) {
        return transparent.ofScript(script);
    }

    @Override
    public Set<AddressType> types() {
        return transparent.types();
    }

    // RenJS cannot read this form, so it is hashed as the P2PKH address that it stands for.
    private Address parseTex(String text) {
        Address plain =
                transparent.ofScript(Scripts.payToKeyHash(keyHashIn(text))).orElseThrow();
        return new Address(text.toLowerCase(Locale.ROOT), plain.type(), plain.script(), plain.decoded());
    }

    private Bytes keyHashIn(String text) {
        try {
            Bech32.Bech32Data data = Bech32.decode(text);
            if (!data.hrp.equals(texPrefix)) {
                throw new DecodeException("the address belongs to another network than Zcash " + network);
            }
            Bytes hash = Bytes.of(data.decode5to8());
            if (data.encoding != Bech32.Encoding.BECH32M || hash.size() != ForkAddresses.HASH_SIZE) {
                throw new DecodeException("the address has a wrong length, or the wrong kind of checksum");
            }
            return hash;
        } catch (AddressFormatException e) {
            throw new DecodeException("the address has a wrong character, length or checksum", e);
        }
    }
}
