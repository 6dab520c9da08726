package darknode.node.doctor;

import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.account.GasPrice;
import darknode.chains.host.Finality;
import darknode.chains.host.HostAdapter;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostPreset;
import darknode.chains.host.HostSettings;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.founding.Identities;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Each chain node by itself, with no fail-over to hide a broken one. */
record ChainChecks(NodeConfig config, Optional<Manifest> manifest, InstantSource clock) {
    // EVM blocks come every few seconds, and carry their time.
    private static final Duration AHEAD = Duration.ofSeconds(30);
    private static final Duration BEHIND = Duration.ofMinutes(2);

    Stream<Supplier<List<Check>>> all() {
        return Stream.concat(
                config.assets().entrySet().stream()
                        .flatMap(asset -> asset.getValue().stream()
                                .map(endpoint -> () -> List.of(coin(asset.getKey(), endpoint)))),
                config.hosts().entrySet().stream()
                        .flatMap(host -> host.getValue().endpoints().stream()
                                .map(endpoint -> () -> host(host.getKey(), endpoint))));
    }

    private Check coin(String symbol, Endpoint endpoint) {
        String subject = symbol + " at " + endpoint;
        Optional<Manifest.Asset> listed = manifest.flatMap(known -> known.asset(symbol));
        Optional<UtxoAdapter> known =
                listed.map(Manifest.Asset::adapter).or(() -> config.adapters().lookUp(symbol));
        if (known.isEmpty()) {
            return Check.warning(
                    subject,
                    "it has no adapter, so its node was not asked",
                    "Name its jar in plugins, or pin the manifest that holds its table.");
        }
        UtxoAdapter adapter = known.get();
        Network network = network();
        try (UtxoNode node = adapter.connect(
                network,
                listed.map(Manifest.Asset::genesis).orElseGet(() -> Identities.genesis(adapter, network, endpoint)),
                List.of(endpoint))) {
            Height tip = node.tip();
            listed.flatMap(asset -> node.hashAt(asset.startHeight())).ifPresent(node::block);
            return Check.ok(subject, "at block " + tip);
        } catch (ChainException e) {
            return Check.failed(
                    subject,
                    String.valueOf(e.getMessage()),
                    "Start that node on " + network
                            + " with server=1, unpruned, and correct the URL and its password or cookie_file in [assets."
                            + symbol + "].");
        }
    }

    private List<Check> host(String name, Endpoint endpoint) {
        String subject = name + " at " + endpoint;
        try {
            HostSettings settings = settings(name, endpoint);
            try (HostChain chain = HostAdapter.find("evm").connect(settings)) {
                BlockRef latest = chain.latest().block();
                Height settled = settings.finality().newest(chain).height();
                chain.logs(Account.ZERO, settled, settled);
                chain.gasPrice();
                Check reached = Check.ok(
                        subject,
                        "chain %d, at block %s, final up to %s, %s gas"
                                .formatted(chain.chainId(), latest.height(), settled, settings.gasModel()));
                return Stream.concat(
                                Stream.of(reached, time(subject, latest.time())),
                                unusualChain(name, chain.chainId()).stream())
                        .toList();
            }
        } catch (ChainException e) {
            return List.of(Check.failed(
                    subject,
                    String.valueOf(e.getMessage()),
                    "Start that node with its HTTP RPC on, let it catch up, and correct the URL in [hosts." + name
                            + "]."));
        }
    }

    /** The manifest's, and until there is one the preset's. A host with neither is asked only what every chain can answer. */
    private HostSettings settings(String name, Endpoint endpoint) {
        Optional<HostPreset> preset = HostPreset.find(name);
        return manifest.flatMap(known -> known.host(name))
                .map(host -> host.settings(List.of(endpoint), HostSettings.DEFAULT_LOG_RANGE))
                .orElseGet(() -> new HostSettings(
                        Identities.chainId(endpoint),
                        List.of(endpoint),
                        preset.map(HostPreset::finality).orElseGet(() -> new Finality.Depth(0)),
                        preset.map(HostPreset::gas).orElse(GasPrice.Model.LEGACY),
                        HostSettings.DEFAULT_LOG_RANGE));
    }

    /** Only a main network has one id: a chain may have several test networks. */
    Optional<Check> unusualChain(String name, long chainId) {
        return HostPreset.find(name)
                .map(preset -> preset.chainId(Network.MAINNET))
                .filter(main -> (main == chainId) != (network() == Network.MAINNET))
                .map(main -> Check.warning(
                        name,
                        "its node is on chain %d, its main network is chain %d, and this network is a %s"
                                .formatted(chainId, main, network()),
                        "See that [hosts." + name + "] leads to the chain, and the shard, that you mean."));
    }

    private Network network() {
        return manifest.map(Manifest::network).or(config::network).orElse(Network.MAINNET);
    }

    Check time(String source, Instant newestBlock) {
        Duration age = Duration.between(newestBlock, clock.instant());
        if (age.compareTo(AHEAD.negated()) < 0) {
            return Check.failed(
                    "clock",
                    "the newest block of " + source + " lies " + age.negated().toSeconds() + " s in the future",
                    "Turn time synchronisation on: timedatectl set-ntp true");
        }
        return age.compareTo(BEHIND) > 0
                ? Check.warning(
                        "clock",
                        "the newest block of " + source + " is " + age.toSeconds() + " s old",
                        "Either that chain node is stalled or this clock is ahead: see timedatectl.")
                : Check.ok("clock", "it agrees with " + source);
    }
}
