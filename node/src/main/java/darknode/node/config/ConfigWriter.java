package darknode.node.config;

import darknode.base.Amount;
import darknode.chains.Endpoint;
import darknode.chains.fork.ForkTable;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.Toml;

/** Writes a configuration with a comment on every setting. */
final class ConfigWriter {
    private final Path folder;
    private final boolean hidesSecrets;
    private final StringBuilder out = new StringBuilder();

    ConfigWriter(Path folder, boolean hidesSecrets) {
        this.folder = folder.normalize();
        this.hidesSecrets = hidesSecrets;
    }

    String toToml(NodeConfig config) {
        out.append(
                "# One Darknode. Paths are relative to this file. Test it with: darknode config check --config FILE\n");
        out.append("version = ").append(ConfigReader.VERSION).append('\n');
        general(config);
        peers(config.peers());
        api(config.api());
        section("admin");
        set("Where administration listens. Keep it on loopback.", "listen", quote(config.admin()));
        config.assets().forEach((symbol, endpoints) -> {
            chain("assets", symbol, endpoints, config);
            Optional.ofNullable(config.adapters().forks().get(symbol)).ifPresent(this::fork);
        });
        config.hosts().forEach((name, host) -> {
            chain("hosts", name, host.endpoints(), config);
            set("The most blocks to ask for in one log query.", "max_log_range", host.maxLogRange());
        });
        changes(config.changes());
        policy(config.policy());
        Denominations denominations =
                Denominations.of(config.assets().keySet(), config.adapters(), config.manifestFile());
        Stream.concat(
                        config.assets().keySet().stream(),
                        config.policy().limits().keySet().stream().sorted())
                .distinct()
                .forEach(symbol -> limits(symbol, config.policy().limitsOf(symbol), denominations));
        return out.toString();
    }

    private void general(NodeConfig config) {
        optional(
                "The only kind of network that the manifest may be for.",
                "network",
                config.network().map(ConfigWriter::quote),
                quote("mainnet"));
        set("The file that all operators of the network share.", "manifest", path(config.manifestFile()));
        optional(
                "Its hash, as you compared it with the other operators. The node accepts no other.",
                "manifest_hash",
                config.manifestHash().map(ConfigWriter::quote),
                quote("darknode network pin sets this"));
        set("The database: a cache that the node can rebuild.", "data", path(config.dataFolder()));
        set("The identity and key shares. Back this folder up.", "keys", path(config.keysFolder()));
        optional(
                "Unlocks the keys. Without it the node reads DARKNODE_PASSPHRASE, or asks.",
                "passphrase_file",
                config.passphraseFile().map(this::path),
                quote("passphrase"));
        set(
                "How often to ask the chain nodes for news.",
                "poll_interval",
                quote(config.pollInterval().toMillis() + "ms"));
        set(
                "error, warn, info, debug or trace.",
                "log_level",
                quote(config.logs().level().name().toLowerCase(Locale.ROOT)));
        set("text or json.", "log_format", quote(config.logs().json() ? "json" : "text"));
        optional(
                "Jars with adapters for further coins.",
                "plugins",
                Optional.of(config.adapters().plugins())
                        .filter(jars -> !jars.isEmpty())
                        .map(jars -> list(jars, this::path)),
                "[\"adapter.jar\"]");
    }

    private void peers(NodeConfig.Peers peers) {
        section("p2p");
        set("Where other nodes connect.", "listen", quote(peers.listen()));
        optional(
                "Where they reach this node. A founder's default is its address in the manifest.",
                "advertise",
                peers.advertise().map(ConfigWriter::quote),
                quote("node.example.org:18514"));
        set("Nodes to dial besides the manifest's members.", "bootstrap", list(peers.bootstrap(), ConfigWriter::quote));
        section("p2p.limits");
        out.append("\n# Changes to the peer layer's limits, such as: ban = \"30s\"\n");
        PeerLimits.changes(peers.limits()).forEach((key, value) -> out.append(key + " = " + value + "\n"));
    }

    private void api(NodeConfig.Api api) {
        section("api");
        set("Where the public API listens.", "listen", quote(api.listen()));
        set(
                "The sites whose pages may call it, such as \"https://app.example.org\", or \"*\" for any.",
                "cors_origins",
                list(api.corsOrigins(), ConfigWriter::quote));
        set(
                "Show deposits before they are mined. It reads every transaction in the mempools.",
                "watch_mempool",
                api.watchMempool());
        api.playground()
                .ifPresent(address -> set(
                        "A local network's service that funds, mines and signs for the bridge page.",
                        "playground",
                        quote(address)));
    }

    private void changes(NodeConfig.Changes changes) {
        section("committee");
        optional(
                "An EVM account's key. With it, the node submits what the committee has signed, and pays the gas.",
                "gas_key_file",
                changes.gasKeyFile().map(this::path),
                quote("gas.key"));
        optional(
                "Propose and approve a refresh whenever the epoch is this many days old.",
                "refresh_days",
                changes.refreshAfter().map(age -> Long.toString(age.toDays())),
                "30");
    }

    private void policy(PolicyConfig policy) {
        section("policy");
        set("Watch and log decisions, but endorse nothing.", "dry_run", policy.dryRun());
        set(
                "Addresses on either kind of chain that this node does not serve.",
                "deny",
                list(policy.denied(), ConfigWriter::quote));
        optional(
                "Your own service, asked about each transfer. While it fails, transfers wait.",
                "hook",
                policy.hook().map(hook -> url(hook.url())),
                quote("http://127.0.0.1:8080/decide"));
        set("Jars with your own policy.", "plugins", list(policy.plugins(), this::path));
    }

    private void limits(String asset, PolicyConfig.Limits limits, Denominations denominations) {
        Function<Amount, String> coins =
                amount -> quote(amount.toCoins(denominations.decimals(asset)).replaceFirst("\\.0+$", ""));
        section(Toml.joinKeyPath(List.of("policy", asset)));
        optional(
                "Larger transfers are held for 'darknode review'.",
                "approve_up_to",
                limits.approveUpTo().map(coins),
                quote("1"));
        optional(
                "Past this many coins in 24 hours, transfers wait.",
                "daily_limit",
                limits.dailyLimit().map(coins),
                quote("10"));
        optional(
                "A review that is not answered within this many blocks is a denial.",
                "review_blocks",
                limits.reviewBlocks().map(String::valueOf),
                "144");
    }

    private String url(URI url) {
        String bare = Endpoint.of(url).toString();
        return quote(!hidesSecrets || bare.equals(url.toString()) ? url : bare + "/[hidden]");
    }

    private void chain(String kind, String name, List<Endpoint> endpoints, NodeConfig config) {
        section(Toml.joinKeyPath(List.of(kind, name)));
        set(
                "Your own chain nodes, the preferred one first. Each has a url, and may have a cookie_file.",
                "endpoints",
                list(endpoints, this::endpoint));
        String section = Setting.childKey(kind, name);
        boolean allowed = config.adapters().allowedUntried().contains(section);
        if (allowed
                || UntriedChain.of(config, Optional.empty()).stream()
                        .map(UntriedChain::section)
                        .anyMatch(section::equals)) {
            optional(
                    "Start on mainnet although Darknode has never met this chain's real node. See docs/chains.md.",
                    UntriedChain.SETTING,
                    allowed ? Optional.of("true") : Optional.empty(),
                    "true");
        }
    }

    private void fork(ForkTable table) {
        section(Toml.joinKeyPath(List.of("assets", table.asset(), "fork")));
        out.append("\n# The chain's parameters. They go into the manifest, so all operators agree on them.\n");
        ForkSettings.TOML
                .fields(table)
                .forEach((key, value) ->
                        out.append(key + " = " + (value instanceof String ? quote(value) : value) + "\n"));
    }

    private String endpoint(Endpoint endpoint) {
        String cookie = endpoint.cookieFile()
                .map(file -> ", cookie_file = " + path(file))
                .orElse("");
        return "{ url = " + url(endpoint.url()) + cookie + " }";
    }

    private void section(String name) {
        out.append("\n[").append(name).append(']');
    }

    private void set(String comment, String key, Object value) {
        out.append("\n# %s\n%s = %s\n".formatted(comment, key, value));
    }

    private void optional(String comment, String key, Optional<String> value, String example) {
        set(comment, value.isPresent() ? key : "# " + key, value.orElse(example));
    }

    /** Relative where it lies under the file's folder, so that the folder can be moved whole. */
    private String path(Path path) {
        Path normal = path.normalize();
        String text = (normal.startsWith(folder) ? folder.relativize(normal) : normal).toString();
        return quote(text.isEmpty() ? "." : text);
    }

    private static <T> String list(List<T> items, Function<T, String> writer) {
        return items.stream().map(writer).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String quote(Object value) {
        return "\"" + Toml.tomlEscape(value.toString()) + "\"";
    }
}
