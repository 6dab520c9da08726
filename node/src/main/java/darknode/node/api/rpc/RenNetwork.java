package darknode.node.api.rpc;

import static darknode.bridge.renvm.PackValue.field;
import static darknode.bridge.renvm.PackValue.struct;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.bridge.renvm.PackValue;
import darknode.bridge.renvm.Selector;
import darknode.bridge.schedule.Terms;
import darknode.chains.account.Account;
import darknode.chains.host.Finality;
import darknode.chains.host.GatewayState;
import darknode.node.api.KnownTerms;
import darknode.node.api.wire.PackJson;
import darknode.node.config.Manifest;
import darknode.node.http.JsonField;
import darknode.node.index.Catalogue;
import darknode.node.member.Member;
import darknode.node.status.AssetStatus;
import darknode.node.status.NodeStatus;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.node.ObjectNode;

/** The network's settings, key and fees, in the shapes that RenVM's clients read. */
public final class RenNetwork {
    private final Member member;
    private final Catalogue catalogue;

    record Config(
            String network,
            Map<String, String> confirmations,
            Map<String, String> maxConfirmations,
            Map<String, Account> registries,
            List<String> whitelist) {}

    public RenNetwork(Member member, Catalogue catalogue) {
        this.member = member;
        this.catalogue = catalogue;
    }

    CompletableFuture<Config> config() {
        return settled().thenApply(this::config);
    }

    // Every asset is listed, whichever contract is asked for: RenJS keeps one answer for all of them.
    CompletableFuture<Map<String, ObjectNode>> blockState(JsonField params) {
        params.get("contract").optional(catalogue::asset);
        return settled()
                .thenApply(status -> Map.of(
                        "state",
                        PackJson.write(new PackValue.Struct(status.assets().stream()
                                .map(asset -> field(
                                        asset.asset(),
                                        state(asset, status.groupKey().orElseThrow())))
                                .toList()))));
    }

    /** Clients keep these answers for days, so a partial one is not given. */
    private CompletableFuture<NodeStatus> settled() {
        return member.ask(Member::status).thenApply(status -> {
            if (status.groupKey().isEmpty() || !status.assets().stream().allMatch(AssetStatus::knowsFees)) {
                throw KnownTerms.notYet();
            }
            return status;
        });
    }

    private Config config(NodeStatus status) {
        Manifest manifest = catalogue.manifest();
        Map<String, String> confirmations = new TreeMap<>();
        Map<String, Account> registries = new TreeMap<>();
        manifest.assets()
                .forEach(asset -> confirmations.put(
                        catalogue.origin(asset.symbol()).chain(), Integer.toString(asset.confirmations())));
        for (Manifest.Host host : manifest.hosts()) {
            // A finalized tag has no depth. The client then submits early, and the node does the waiting.
            confirmations.put(
                    host.name(),
                    Integer.toString(host.finality() instanceof Finality.Depth(int blocks) ? blocks + 1 : 1));
            registries.put(host.name(), host.gatewayRegistry());
        }
        List<String> whitelist = status.assets().stream()
                .flatMap(asset -> Whitelist.of(asset.terms().orElseThrow(), catalogue.isNativeCoin(asset.asset())))
                .map(Selector::toString)
                .toList();
        return new Config(manifest.network().toString(), confirmations, Map.of(), registries, whitelist);
    }

    // Clients take gasLimit times gasCap for the fixed fee.
    private static PackValue state(AssetStatus asset, PublicKey key) {
        Terms terms = asset.terms().orElseThrow();
        PackValue shard = struct(
                field("shard", PackValue.bytes32(Bytes32.ZERO)), field("pubKey", PackValue.bytes(key.compressed())));
        List<PackValue> fees = asset.gateways().entrySet().stream()
                .map(host -> fees(host.getKey(), host.getValue(), asset.gateways()))
                .toList();
        return struct(
                field(
                        "latestHeight",
                        PackValue.u256(Amount.of(asset.tip().orElse(Height.ZERO).value()))),
                field("gasCap", PackValue.u256(terms.networkFee())),
                field("gasLimit", PackValue.u256(Amount.of(1))),
                field("gasPrice", PackValue.u256(terms.networkFee())),
                field("minimumAmount", PackValue.u256(terms.minimum())),
                field("dustAmount", PackValue.u256(terms.dust())),
                field("shards", new PackValue.Items(shard.type(), List.of(shard))),
                field(
                        "fees",
                        struct(field(
                                "chains", new PackValue.Items(fees.getFirst().type(), fees)))));
    }

    // A client takes one rate for all moves to a host, so it is told the dearest.
    private static PackValue fees(String host, GatewayState gateway, Map<String, GatewayState> all) {
        int burnFee = all.entrySet().stream()
                .filter(other -> !other.getKey().equals(host))
                .map(other -> other.getValue().burnFee())
                .max(Comparator.naturalOrder())
                .orElse(gateway.burnFee());
        return struct(
                field("chain", new PackValue.Utf8(host)),
                field("mintFee", PackValue.u64(gateway.mintFee())),
                field("burnFee", PackValue.u64(gateway.burnFee())),
                field("burnAndMintFee", PackValue.u64((long) burnFee + gateway.mintFee())));
    }
}
