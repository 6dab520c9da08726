package darknode.node.config;

import darknode.base.Bytes32;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.slf4j.event.Level;

/** Turns the settings of a configuration file into a {@link NodeConfig}. */
final class ConfigReader {
    static final int VERSION = 1;

    // A reply for more blocks would be too large to hold.
    private static final int MAX_LOG_RANGE = 1_000_000;
    private static final int MAX_REFRESH_DAYS = 3650;
    private static final List<String> KEYS = List.of(
            "version",
            "network",
            "manifest",
            "manifest_hash",
            "data",
            "keys",
            "passphrase_file",
            "poll_interval",
            "log_level",
            "log_format",
            "plugins",
            "policy",
            "committee",
            "p2p",
            "api",
            "admin",
            "assets",
            "hosts");

    private ConfigReader() {}

    static Setting settings(Path file, Map<String, String> environment) {
        return Overrides.apply(TomlSettings.read(file), environment);
    }

    static NodeConfig read(Setting root) {
        return read(
                root,
                adapters -> Denominations.of(
                        root.section("assets").entries().keySet(), adapters, CommonSettings.manifestFile(root)));
    }

    /** With the policy's amounts in this manifest's decimals. */
    static NodeConfig read(Setting root, Manifest manifest) {
        return read(root, adapters -> Denominations.of(manifest, adapters));
    }

    private static NodeConfig read(Setting root, Function<Adapters, Denominations> denominations) {
        root.find("version").ifPresent(ConfigReader::checkVersion);
        root.allowing(KEYS.toArray(String[]::new));
        Adapters adapters = Adapters.read(root);
        NodeConfig config = new NodeConfig(
                root.find("network").map(kind -> kind.text(Network::parse)),
                CommonSettings.manifestFile(root),
                root.find("manifest_hash").map(hash -> hash.text(Bytes32::fromHex)),
                CommonSettings.path(root, "data", "data"),
                CommonSettings.path(root, "keys", "keys"),
                root.find("passphrase_file").map(CommonSettings::path),
                peers(root.section("p2p")),
                api(root.section("api")),
                CommonSettings.listen(root.section("admin").allowing("listen"), NodeConfig.DEFAULT_ADMIN),
                byName(
                        root.section("assets"),
                        (_, asset) ->
                                CommonSettings.endpoints(asset.allowing("endpoints", "fork", UntriedChain.SETTING))),
                byName(root.section("hosts"), ConfigReader::host),
                PolicyConfig.read(root.section("policy"), denominations.apply(adapters)),
                changes(root.section("committee")),
                CommonSettings.pollInterval(root),
                new NodeConfig.Logs(
                        root.find("log_level").map(ConfigReader::level).orElse(Level.INFO),
                        root.find("log_format").map(ConfigReader::isJson).orElse(false)),
                adapters);
        if (config.keysFolder().startsWith(config.dataFolder())) {
            throw root.section("keys").mistake("must lie outside the data folder, which may be thrown away");
        }
        checkListeners(root, config);
        return config;
    }

    private static void checkVersion(Setting version) {
        if (version.count(0, Integer.MAX_VALUE) != VERSION) {
            throw version.mistake("this version of Darknode reads only configurations of version " + VERSION);
        }
    }

    private static void checkListeners(Setting root, NodeConfig config) {
        HostPort p2p = config.peers().listen();
        if (config.api().listen().equals(p2p)) {
            throw root.section("api").section("listen").mistake("p2p listens there too; choose another port");
        }
        if (List.of(p2p, config.api().listen()).contains(config.admin())) {
            throw root.section("admin").section("listen").mistake("p2p or api listens there too; choose another port");
        }
    }

    private static NodeConfig.Peers peers(Setting p2p) {
        p2p.allowing("listen", "advertise", "bootstrap", "limits");
        return new NodeConfig.Peers(
                CommonSettings.listen(p2p, NodeConfig.DEFAULT_P2P),
                p2p.find("advertise").map(CommonSettings::address),
                p2p.find("bootstrap")
                        .map(list -> list.list(CommonSettings::address))
                        .orElse(List.of()),
                PeerLimits.read(p2p.section("limits")));
    }

    private static NodeConfig.Changes changes(Setting committee) {
        committee.allowing("gas_key_file", "refresh_days");
        return new NodeConfig.Changes(
                committee.find("gas_key_file").map(CommonSettings::path),
                committee.find("refresh_days").map(days -> Duration.ofDays(days.count(1, MAX_REFRESH_DAYS))));
    }

    private static NodeConfig.Api api(Setting api) {
        api.allowing("listen", "cors_origins", "watch_mempool", "playground");
        HostPort listen = CommonSettings.listen(api, NodeConfig.DEFAULT_API);
        return new NodeConfig.Api(
                listen,
                CommonSettings.origins(api),
                api.find("watch_mempool").map(Setting::flag).orElse(true),
                api.find("playground").map(setting -> playground(setting, listen)));
    }

    private static HostPort playground(Setting setting, HostPort api) {
        HostPort playground = CommonSettings.address(setting);
        if (!playground.isLoopback() || !api.isLoopback()) {
            throw setting.mistake("it signs for anybody who asks, so both it and api.listen must be on loopback");
        }
        if (playground.port() == api.port()) {
            throw setting.mistake("the API listens there; name the playground's own port");
        }
        return playground;
    }

    private static NodeConfig.Host host(String name, Setting host) {
        List<Endpoint> endpoints =
                CommonSettings.endpoints(host.allowing("endpoints", "max_log_range", UntriedChain.SETTING));
        return host.find("max_log_range")
                .map(range -> new NodeConfig.Host(endpoints, range.count(1, MAX_LOG_RANGE)))
                .orElseGet(() -> NodeConfig.Host.of(name, endpoints));
    }

    private static boolean isJson(Setting format) {
        if (!format.text().matches("text|json")) {
            throw format.mistake("expected text or json");
        }
        return format.text().equals("json");
    }

    private static Level level(Setting setting) {
        return Arrays.stream(Level.values())
                .filter(level -> level.name().equalsIgnoreCase(setting.text()))
                .findFirst()
                .orElseThrow(() -> setting.mistake("expected error, warn, info, debug or trace"));
    }

    private static <T> Map<String, T> byName(Setting table, BiFunction<String, Setting, T> reader) {
        Map<String, T> values = new TreeMap<>();
        table.entries().forEach((name, entry) -> values.put(name, reader.apply(name, entry)));
        return values;
    }
}
