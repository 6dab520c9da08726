package darknode.node.api.rest;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.bridge.solvency.Balance;
import darknode.bridge.vault.Head;
import darknode.bridge.vault.Pending;
import darknode.chains.EndpointHealth;
import darknode.chains.address.Address;
import darknode.chains.utxo.Outpoint;
import darknode.node.status.AssetStatus;
import darknode.node.status.NodeStatus;
import darknode.node.status.PeerStatus;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A node's status as the listeners publish it. */
public record StatusView(
        boolean ready,
        List<String> problems,
        List<String> warnings,
        PublicKey identity,
        boolean member,
        long epoch,
        Optional<PublicKey> groupKey,
        boolean hasShare,
        int presignatures,
        Map<String, Asset> assets,
        Map<String, List<ChainNode>> endpoints,
        List<Peer> peers) {

    /** {@code lag} is how many blocks the node has yet to read. */
    record Asset(
            Optional<Long> height,
            long lag,
            Optional<Address> vault,
            Optional<Outpoint> head,
            List<Bytes32> pending,
            Optional<Reserves> reserves,
            int unmatchedMints,
            int withheld,
            Optional<String> halted,
            Optional<String> waiting) {}

    record Reserves(Amount holdings, Amount supply, Amount unclaimed, Amount unpaidBurns, Amount surplus) {
        static Reserves of(Balance balance) {
            return new Reserves(
                    balance.holdings(), balance.supply(), balance.unclaimed(), balance.unpaid(), balance.surplus());
        }
    }

    record ChainNode(String endpoint, Optional<Long> height, Optional<String> problem) {
        static ChainNode of(EndpointHealth health) {
            return new ChainNode(health.endpoint(), health.tip().map(Height::value), health.problem());
        }
    }

    record Peer(
            PublicKey identity,
            boolean connected,
            Optional<Boolean> hasShare,
            List<String> lagging,
            List<String> halted,
            Optional<String> offence) {
        static Peer of(PeerStatus peer) {
            return new Peer(
                    peer.identity(), peer.connected(), peer.hasShare(), peer.lagging(), peer.halted(), peer.offence());
        }
    }

    public static StatusView of(NodeStatus status) {
        Map<String, Asset> assets =
                status.byAsset(asset -> asset(asset, status.endpoints().getOrDefault(asset.asset(), List.of())));
        Map<String, List<ChainNode>> endpoints = new TreeMap<>();
        status.endpoints()
                .forEach((chain, all) ->
                        endpoints.put(chain, all.stream().map(ChainNode::of).toList()));
        return new StatusView(
                status.isReady(),
                status.problems(),
                status.warnings(),
                status.identity(),
                status.member(),
                status.epoch(),
                status.groupKey(),
                status.hasShare(),
                status.presignatures(),
                assets,
                endpoints,
                status.peers().stream().map(Peer::of).toList());
    }

    private static Asset asset(AssetStatus asset, List<EndpointHealth> endpoints) {
        long lag = endpoints.stream()
                .flatMap(health -> health.tip().stream())
                .map(tip -> tip.since(asset.tip().orElse(tip)))
                .reduce(0L, Math::max);
        return new Asset(
                asset.tip().map(Height::value),
                lag,
                asset.vaultAddress(),
                asset.head().map(Head::outpoint),
                asset.pending().stream().map(Pending::txid).toList(),
                asset.balance().map(Reserves::of),
                asset.unmatchedMints(),
                asset.withheld(),
                asset.halt(),
                asset.waiting());
    }
}
