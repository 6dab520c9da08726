package darknode.node.config;

import darknode.base.Amount;
import darknode.chains.Endpoint;
import darknode.client.http.NodeClient;
import darknode.client.text.Pasted;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;

/** Turns the settings of a provider's file into a {@link CaasConfig}. */
final class CaasConfigReader {
    private static final HostPort DEFAULT_LISTEN = HostPort.loopback(18517);
    private static final Duration DEFAULT_BUMP_AFTER = Duration.ofSeconds(36);
    private static final int DEFAULT_MAX_GWEI = 200;
    private static final long WEI_PER_GWEI = 1_000_000_000;
    private static final int MAX_FEE = 9_999;
    private static final List<String> KEYS = List.of(
            "adapter",
            "manifest",
            "node",
            "asset",
            "host",
            "data",
            "keys",
            "passphrase_file",
            "listen",
            "cors_origins",
            "fee",
            "tiers",
            "max_exposure",
            "front_replaceable",
            "relay_from",
            "max_gas_price_gwei",
            "bump_after",
            "poll_interval",
            "plugins",
            "assets",
            "hosts");

    private CaasConfigReader() {}

    static CaasConfig read(Setting root) {
        root.allowing(KEYS.toArray(String[]::new));
        Adapters.plugins(root);
        Manifest manifest = Manifest.read(CommonSettings.manifestFile(root));
        Manifest.Asset asset = coin(root.get("asset"), manifest);
        Manifest.Host host = root.find("host")
                .map(name -> manifest.host(name.text()).orElseThrow(() -> name.mistake("is not in the manifest")))
                .orElseGet(manifest::homeHost);
        int decimals = root.get("asset").checked(asset::adapter).decimals();
        return new CaasConfig(
                manifest,
                root.get("node").text(NodeClient::parseUrl),
                asset,
                host,
                root.find("adapter").map(adapter -> adapter.text(Pasted::account)),
                CommonSettings.path(root, "data", "caas-data"),
                CommonSettings.path(root, "keys", "caas-keys"),
                root.find("passphrase_file").map(CommonSettings::path),
                CommonSettings.listen(root, DEFAULT_LISTEN),
                CommonSettings.origins(root),
                risk(root, decimals),
                root.find("relay_from").map(least -> least.coins(decimals)).orElse(Amount.ZERO),
                Amount.of(WEI_PER_GWEI)
                        .times(root.find("max_gas_price_gwei")
                                .map(price -> price.count(1, Integer.MAX_VALUE))
                                .orElse(DEFAULT_MAX_GWEI)),
                root.find("bump_after").map(Setting::duration).orElse(DEFAULT_BUMP_AFTER),
                CommonSettings.pollInterval(root),
                endpoints(root, "assets", asset.symbol()),
                endpoints(root, "hosts", manifest.home()),
                endpoints(root, "hosts", host.name()));
    }

    private static Manifest.Asset coin(Setting symbol, Manifest manifest) {
        return manifest.asset(symbol.text())
                .orElseThrow(() -> symbol.mistake(
                        manifest.token(symbol.text()).isPresent()
                                ? "starts on a host; only a coin's deposits can be served early"
                                : "is not in the manifest"));
    }

    private static CaasConfig.Risk risk(Setting root, int decimals) {
        List<CaasConfig.Tier> tiers = root.get("tiers")
                .list(tier -> new CaasConfig.Tier(
                        tier.allowing("up_to", "confirmations").get("up_to").coins(decimals),
                        tier.get("confirmations").count(0, Integer.MAX_VALUE)));
        return new CaasConfig.Risk(
                root.get("fee").count(0, MAX_FEE),
                tiers.stream()
                        .sorted(Comparator.comparing(CaasConfig.Tier::upTo))
                        .toList(),
                root.get("max_exposure").coins(decimals),
                root.find("front_replaceable").map(Setting::flag).orElse(false));
    }

    private static List<Endpoint> endpoints(Setting root, String kind, String name) {
        return CommonSettings.endpoints(root.section(kind).section(name).allowing("endpoints"));
    }
}
