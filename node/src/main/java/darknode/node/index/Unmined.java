package darknode.node.index;

import darknode.base.Amount;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.utxo.Outpoint;

/** A payment to a gateway that waits in a mempool. It is shown to clients, and nothing else is done about it. */
public record Unmined(Gateway gateway, Outpoint outpoint, Amount amount) {
    public RenTransaction transaction() {
        return RenTransaction.of(gateway, outpoint, amount);
    }
}
