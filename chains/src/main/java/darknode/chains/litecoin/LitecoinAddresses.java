package darknode.chains.litecoin;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import darknode.chains.address.AddressType;
import darknode.chains.bitcoin.ForkAddresses;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Litecoin's addresses. P2SH has a prefix of its own and, from before that, Bitcoin's. */
record LitecoinAddresses(AddressCodec plain) implements AddressCodec {
    private static final Pattern MWEB = Pattern.compile("(ltc|t)mweb1", Pattern.CASE_INSENSITIVE);

    static LitecoinAddresses of(Network network) {
        return switch (network) {
            case MAINNET -> of(network, 48, 50, 5, "ltc");
            case TESTNET -> of(network, 111, 58, 196, "tltc");
            case REGTEST -> of(network, 111, 58, 196, "rltc");
        };
    }

    private static LitecoinAddresses of(Network network, int key, int script, int oldScript, String segwit) {
        return new LitecoinAddresses(new ForkAddresses(
                "Litecoin " + network,
                ForkAddresses.prefix(key),
                List.of(ForkAddresses.prefix(script), ForkAddresses.prefix(oldScript)),
                Optional.of(segwit)));
    }

    @Override
    public Address parse(String text) {
        if (MWEB.matcher(text).lookingAt()) {
            throw new DecodeException("the address is in MWEB, which cannot be paid; give an ordinary address");
        }
        return plain.parse(text);
    }

    @Override
    public Optional<Address> ofScript(Bytes script) {
        return plain.ofScript(script);
    }

    @Override
    public Set<AddressType> types() {
        return plain.types();
    }
}
