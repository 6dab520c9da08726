package darknode.node.api.rest;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Purpose;
import darknode.bridge.schedule.Destination;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Terms;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.host.GatewayState;
import darknode.chains.host.HostPreset;
import darknode.chains.utxo.ScriptSupport;
import darknode.chains.utxo.UtxoRules;
import darknode.mpc.Committee;
import darknode.node.api.KnownTerms;
import darknode.node.asset.CoinBooks;
import darknode.node.config.Manifest;
import darknode.node.index.Catalogue;
import darknode.node.member.Member;
import darknode.node.status.AssetStatus;
import darknode.node.status.NodeStatus;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** What a client needs to know of a network: its committee, its hosts, and what can be bridged. */
record NetworkView(
        String name,
        String network,
        Bytes32 id,
        String magic,
        String home,
        Account registry,
        long epoch,
        String key,
        Optional<String> schnorrKey,
        List<PublicKey> members,
        int quorum,
        Map<String, HostView> hosts,
        Map<String, AssetView> assets) {
    record HostView(
            long chainId,
            String finality,
            Account gatewayRegistry,
            Optional<Account> basicBridge,
            Optional<String> nativeSymbol,
            Optional<String> addressPrefix) {}

    record AssetView(
            String chain,
            int decimals,
            int confirmations,
            Amount minimumDeposit,
            Amount depositFee,
            Amount payoutFee,
            Map<String, GatewayView> gateways,
            List<String> destinations,
            Optional<Address> vault,
            List<String> gatewayTypes,
            Optional<Integer> minimumRefundBlocks,
            boolean refundsAtHeight,
            Optional<AddressForms> addresses) {}

    /** The fees are in basis points. */
    record GatewayView(Account address, int mintFee, int burnFee) {}

    /** Call it in a turn. */
    static NetworkView of(Member node, Catalogue catalogue) {
        Manifest manifest = catalogue.manifest();
        NodeStatus status = node.status();
        Map<String, HostView> hosts = new TreeMap<>();
        manifest.hosts().forEach(host -> hosts.put(host.name(), host(host)));
        Committee committee = node.registry().committee();
        return new NetworkView(
                manifest.name(),
                manifest.network().toString(),
                manifest.id(),
                Purpose.Mint.magic(manifest.id()).toHex(),
                manifest.home(),
                manifest.registry(),
                status.epoch(),
                TransferViews.hex(
                        status.groupKey().orElseThrow(KnownTerms::notYet).compressed()),
                node.registry().schnorrKey().map(key -> TransferViews.hex(key.compressed())),
                committee.members(),
                committee.quorum(),
                hosts,
                status.byAsset(asset -> asset(asset, node, catalogue)));
    }

    private static HostView host(Manifest.Host host) {
        Optional<HostPreset> preset = HostPreset.find(host.name());
        return new HostView(
                host.chainId(),
                host.finality().toString(),
                host.gatewayRegistry(),
                host.basicBridge(),
                preset.map(HostPreset::nativeSymbol),
                preset.flatMap(HostPreset::addressPrefix));
    }

    private static AssetView asset(AssetStatus asset, Member node, Catalogue catalogue) {
        Optional<CoinBooks> coin = node.books(asset.asset()).coin();
        GroupKeys keys = node.registry().keys();
        Terms terms = KnownTerms.of(asset);
        Map<String, GatewayView> gateways = new TreeMap<>();
        for (HostGateway gateway : terms.gateways()) {
            GatewayState state = Objects.requireNonNull(asset.gateways().get(gateway.host()));
            gateways.put(gateway.host(), new GatewayView(gateway.contract(), state.mintFee(), state.burnFee()));
        }
        return new AssetView(
                terms.chain(),
                catalogue.manifest().decimals(asset.asset()),
                asset.confirmations(),
                terms.minimumDeposit(),
                terms.networkFee(),
                terms.payoutFee(),
                gateways,
                terms.destinations().stream().map(Destination::host).toList(),
                coin.flatMap(books -> directAddress(books.chain().rules(), keys)),
                coin.map(books -> gatewayTypes(books.chain().rules(), keys)).orElse(List.of()),
                coin.filter(books -> books.chain().rules().scripts() != ScriptSupport.BASIC)
                        .flatMap(CoinBooks::shortestRefund),
                coin.filter(books -> refundsAtHeight(books.chain().rules())).isPresent(),
                catalogue.origin(asset.asset()).addresses().map(AddressForms::of));
    }

    /** Empty where a payment with an OP_RETURN would be lost. */
    static Optional<Address> directAddress(UtxoRules rules, GroupKeys keys) {
        return keys.vaults(rules).stream()
                .findFirst()
                .filter(keys::takesDirectDeposits)
                .flatMap(_ -> keys.vaultAddress(rules));
    }

    static boolean refundsAtHeight(UtxoRules rules) {
        return rules.scripts() == ScriptSupport.ABSOLUTE_LOCKS;
    }

    static List<String> gatewayTypes(UtxoRules rules, GroupKeys keys) {
        if (rules.scripts() != ScriptSupport.TAPROOT) {
            return List.of("legacy");
        }
        return keys.schnorr().isEmpty() ? List.of("segwit", "legacy") : List.of("taproot", "segwit", "legacy");
    }
}
