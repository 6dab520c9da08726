package darknode.node.status;

import darknode.base.Height;
import darknode.bridge.schedule.Terms;
import darknode.bridge.solvency.Balance;
import darknode.bridge.vault.Head;
import darknode.bridge.vault.Pending;
import darknode.chains.address.Address;
import darknode.chains.host.GatewayState;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One asset on one node.
 *
 * @param confirmations 0 for an asset that starts on a host, which has no tip, vault or head either
 * @param gateways the state of each host's gateway with which the node has caught up
 * @param balance empty while the node's views of the chains do not line up
 * @param withheld how many open transfers this node's policy does not endorse
 * @param waiting why open work is not being done
 */
public record AssetStatus(
        String asset,
        int confirmations,
        Optional<Height> tip,
        Optional<Terms> terms,
        Map<String, GatewayState> gateways,
        Optional<Address> vaultAddress,
        Optional<Head> head,
        List<Pending> pending,
        Optional<Balance> balance,
        int unmatchedMints,
        int withheld,
        Optional<String> halt,
        Optional<String> waiting) {
    /** Whether the schedule and every one of its gateways have been read. */
    public boolean knowsFees() {
        return terms.filter(known -> known.gateways().size() == gateways.size()).isPresent() && !gateways.isEmpty();
    }
}
