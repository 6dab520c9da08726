package darknode.node.network;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.bridge.renvm.Origin;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;

/**
 * An asset's own chain.
 *
 * @param chain its name in selectors
 * @param start the height from which it is followed, which lies before the group key existed
 * @param reserve the least value of a vault's first head
 */
public record CoinChain(
        String asset, String chain, UtxoRules rules, UtxoNode node, Height start, int confirmations, Amount reserve) {

    public Origin origin() {
        return new Origin(chain, rules);
    }
}
