package darknode.node.config;

import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.curve.PublicKey;
import darknode.chains.Network;
import darknode.chains.fork.ForkTable;
import darknode.client.text.Pasted;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A configuration and the manifest that it pins, checked against each other. */
public record Setup(NodeConfig config, Manifest manifest) {
    /** Throws a {@link ConfigException} that names any mistake. */
    public static Setup load(Path configFile) {
        return load(configFile, System.getenv());
    }

    public static Setup load(Path configFile, Map<String, String> environment) {
        Setting root = ConfigReader.settings(configFile, environment);
        return of(root, manifest -> {
            Setting pin = root.find("manifest_hash")
                    .orElseThrow(() -> root.section("manifest_hash")
                            .mistake("missing; run 'darknode network check', and then 'darknode network pin HASH'"));
            if (!manifest.id().equals(pin.text(Bytes32::fromHex))) {
                throw pin.mistake(
                        "the manifest's hash is " + manifest.id()
                                + ". Restore the manifest that you pinned; pin this one only if the other operators have it too");
            }
        });
    }

    /** As {@link #load}, and refuses an untried main network that the operator has not allowed. */
    public static Setup loadToRun(Path configFile) {
        Setup setup = load(configFile);
        UntriedChain.refusal(UntriedChain.of(setup.config, Optional.of(setup.manifest)))
                .ifPresent(refusal -> {
                    throw new ConfigException(configFile + ": " + refusal);
                });
        return setup;
    }

    /** Where a node with this identity tells others to reach it. */
    public Optional<HostPort> advertised(PublicKey self) {
        return config.peers().advertise().or(() -> manifest.member(self).map(Manifest.Member::address));
    }

    /** For looking at a manifest before trusting it. */
    public static Setup loadUnpinned(Path configFile) {
        return of(ConfigReader.settings(configFile, System.getenv()), _ -> {});
    }

    private static Setup of(Setting root, Consumer<Manifest> checkPin) {
        NodeConfig config = ConfigReader.read(root);
        if (Files.notExists(config.manifestFile())) {
            throw root.section("manifest")
                    .mistake(config.manifestFile() + " does not exist; copy the network's manifest there");
        }
        Manifest manifest = Manifest.read(config.manifestFile());
        checkPin.accept(manifest);
        manifest.assets().forEach(asset -> checkAsset(asset, manifest.network(), config.manifestFile()));
        if (config.network().filter(kind -> kind != manifest.network()).isPresent()) {
            throw root.get("network").mistake("the manifest is for " + manifest.network());
        }
        if (config.api().playground().isPresent() && manifest.network() != Network.REGTEST) {
            throw root.get("api")
                    .get("playground")
                    .mistake("is only for regtest, and the manifest is for " + manifest.network() + "; remove it");
        }
        manifest.tokens()
                .forEach(token -> root.section("assets").find(token.symbol()).ifPresent(section -> {
                    throw section.mistake("is a token on " + token.host()
                            + ", and has no chain node of its own; remove this section");
                }));
        requireSections(
                root.section("assets"),
                manifest.assets().stream().map(Manifest.Asset::symbol).toList());
        requireSections(
                root.section("hosts"),
                manifest.hosts().stream().map(Manifest.Host::name).toList());
        config.adapters()
                .forks()
                .values()
                .forEach(fork ->
                        checkFork(fork, root.section("assets").get(fork.asset()).get("fork"), manifest));
        root.section("policy")
                .find("deny")
                .ifPresent(list -> list.list(entry -> entry.text(text -> Pasted.looksLikeAccount(text)
                        ? Pasted.account(text)
                        : Pasted.readings(text, manifest.origins()))));
        return new Setup(ConfigReader.read(root, manifest), manifest);
    }

    private static void checkFork(ForkTable own, Setting table, Manifest manifest) {
        Map<String, Object> mine = ForkSettings.TOML.fields(own);
        Map<String, Object> agreed = manifest.asset(own.asset())
                .flatMap(Manifest.Asset::fork)
                .map(ForkSettings.TOML::fields)
                .orElseThrow(() -> table.mistake("the manifest has no table for " + own.asset() + "; remove this one"));
        Stream.concat(mine.keySet().stream(), agreed.keySet().stream())
                .filter(key -> !Objects.equals(mine.get(key), agreed.get(key)))
                .findFirst()
                .ifPresent(key -> {
                    throw table.section(key)
                            .mistake("the manifest has " + agreed.getOrDefault(key, "none")
                                    + ". Correct or remove this table, or else do not join that network");
                });
    }

    private static void checkAsset(Manifest.Asset asset, Network network, Path file) {
        Optional<Bytes32> genesis;
        try {
            genesis = asset.adapter().genesis(network);
        } catch (DecodeException e) {
            throw new ConfigException(file + ": assets: " + e.getMessage(), e);
        }
        if (genesis.isPresent() && !genesis.get().equals(asset.genesis())) {
            throw new ConfigException("%s: assets: the genesis of %s on %s is %s; this manifest names another chain"
                    .formatted(file, asset.symbol(), network, genesis.get()));
        }
    }

    private static void requireSections(Setting chains, List<String> names) {
        chains.entries().forEach((name, chain) -> {
            if (!names.contains(name)) {
                throw chain.mistake("is not in the manifest; " + Suggestions.forName(name, names));
            }
        });
        for (String name : names) {
            if (chains.find(name).isEmpty()) {
                throw chains.mistake(
                        "the manifest lists %s; add [%s.%s] with its endpoints".formatted(name, chains.key(), name));
            }
        }
    }
}
