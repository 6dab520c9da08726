package darknode.node.config;

import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.curve.PublicKey;
import darknode.chains.Network;
import darknode.chains.utxo.UtxoAdapters;
import darknode.client.text.Pasted;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A configuration and the manifest that it pins, checked against each other. */
public record Setup(NodeConfig config, Manifest manifest) {
    /** Throws a {@link ConfigException} that names any mistake. */
    public static Setup load(Path configFile) {
        Setting root = ConfigReader.settings(configFile, System.getenv());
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
        requireSections(
                root.section("assets"),
                manifest.assets().stream().map(Manifest.Asset::symbol).toList());
        requireSections(
                root.section("hosts"),
                manifest.hosts().stream().map(Manifest.Host::name).toList());
        root.section("policy")
                .find("deny")
                .ifPresent(list -> list.list(entry -> entry.text(text -> Pasted.looksLikeAccount(text)
                        ? Pasted.account(text)
                        : Pasted.readings(text, manifest.origins()))));
        return new Setup(config, manifest);
    }

    private static void checkAsset(Manifest.Asset asset, Network network, Path file) {
        Optional<Bytes32> genesis;
        try {
            genesis = UtxoAdapters.find(asset.symbol()).genesis(network);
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
