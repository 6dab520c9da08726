package darknode.bridge.renvm;

import darknode.base.DecodeException;
import darknode.bridge.mint.Gateway;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoRules;
import java.util.Optional;

/**
 * An asset's own chain.
 *
 * @param chain its name in selectors and hashes
 * @param coin its rules; empty if it is a host
 */
public record Origin(String chain, Optional<UtxoRules> coin) {
    public Origin(String chain, UtxoRules rules) {
        this(chain, Optional.of(rules));
    }

    public static Origin onHost(String host) {
        return new Origin(host, Optional.empty());
    }

    public static Origin of(UtxoAdapter adapter, Network network) {
        return new Origin(adapter.chain(), adapter.rules(network));
    }

    public boolean isHost() {
        return coin.isEmpty();
    }

    /** Throws a {@link DecodeException} for a host. */
    public UtxoRules rules() {
        return coin.orElseThrow(() -> new DecodeException(
                "this asset has no deposit addresses: it is locked in its gateway contract on " + chain));
    }

    /** Empty for a host. */
    public Optional<AddressCodec> addresses() {
        return coin.map(UtxoRules::addresses);
    }

    public Address addressOf(Gateway gateway) {
        return addressOf(gateway.lock());
    }

    public Address addressOf(Lock lock) {
        return rules().addresses().ofScript(rules().script(lock)).orElseThrow();
    }

    /** The address, if the text is one on this network. */
    public Optional<Address> address(String text) {
        try {
            return coin.map(rules -> rules.addresses().parse(text));
        } catch (DecodeException notAnAddress) {
            return Optional.empty();
        }
    }
}
