package darknode.node.config;

import darknode.chains.host.Finality;
import java.util.List;
import java.util.function.BiConsumer;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes a manifest's JSON, one value to a line so that operators can compare copies. */
final class ManifestWriter {
    private ManifestWriter() {}

    static String toJson(Manifest manifest) {
        ObjectNode root = JsonMapper.shared()
                .createObjectNode()
                .put("version", Manifest.VERSION)
                .put("name", manifest.name())
                .put("network", manifest.network().toString())
                .put("home", manifest.home())
                .put("registry", manifest.registry().toString());
        addAll(root.putArray("members"), manifest.members(), ManifestWriter::member);
        addAll(root.putArray("assets"), manifest.assets(), ManifestWriter::asset);
        if (!manifest.tokens().isEmpty()) {
            addAll(root.putArray("tokens"), manifest.tokens(), ManifestWriter::token);
        }
        addAll(root.putArray("hosts"), manifest.hosts(), ManifestWriter::host);
        root.put("schedule", manifest.schedule().toHex());
        DefaultIndenter lines = new DefaultIndenter("  ", "\n");
        DefaultPrettyPrinter layout = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectNameValueSpacing(Separators.Spacing.AFTER))
                .withArrayIndenter(lines)
                .withObjectIndenter(lines);
        return JsonMapper.shared().writer().with(layout).writeValueAsString(root) + "\n";
    }

    private static <T> void addAll(ArrayNode array, List<T> items, BiConsumer<T, ObjectNode> writer) {
        items.forEach(item -> writer.accept(item, array.addObject()));
    }

    static void member(Manifest.Member member, ObjectNode json) {
        json.put("identity", member.identity().toString())
                .put("epochKey", member.epochKey().toString())
                .put("address", member.address().toString());
        member.signature()
                .ifPresent(
                        signature -> json.put("signature", signature.toBytes().toHex()));
    }

    private static void asset(Manifest.Asset asset, ObjectNode json) {
        json.put("symbol", asset.symbol())
                .put("genesis", asset.genesis().toHex())
                .put("startHeight", asset.startHeight().value())
                .put("confirmations", asset.confirmations())
                .put("minimumReserve", asset.minimumReserve().toString());
        asset.fork()
                .ifPresent(table -> json.set("fork", JsonMapper.shared().valueToTree(ForkSettings.JSON.fields(table))));
    }

    private static void token(Manifest.Token token, ObjectNode json) {
        json.put("symbol", token.symbol()).put("host", token.host());
        token.contract().ifPresent(account -> json.put("contract", account.toString()));
        json.put("decimals", token.decimals());
    }

    private static void host(Manifest.Host host, ObjectNode json) {
        json.put("name", host.name()).put("chainId", host.chainId());
        switch (host.finality()) {
            case Finality.Depth depth -> json.put("finality", depth.blocks());
            case Finality.Tag tag -> json.put("finality", tag.toString());
        }
        if (host.gas() != Manifest.Host.USUAL_GAS) {
            json.put("gas", host.gas().toString());
        }
        json.put("gatewayRegistry", host.gatewayRegistry().toString());
        host.basicBridge().ifPresent(account -> json.put("basicBridge", account.toString()));
    }
}
