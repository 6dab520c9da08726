package darknode.bridge.renvm;

import darknode.base.DecodeException;
import darknode.bridge.mint.Gateway;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoRules;
import java.util.Optional;

/** An asset's own chain: its name in selectors and hashes, and its rules. */
public record Origin(String chain, UtxoRules rules) {
    public static Origin of(UtxoAdapter adapter, Network network) {
        return new Origin(adapter.chain(), adapter.rules(network));
    }

    public Address addressOf(Gateway gateway) {
        return rules.addresses().ofScript(rules.script(gateway.lock())).orElseThrow();
    }

    /** The address, if the text is one on this network. */
    public Optional<Address> address(String text) {
        try {
            return Optional.of(rules.addresses().parse(text));
        } catch (DecodeException notAnAddress) {
            return Optional.empty();
        }
    }
}
