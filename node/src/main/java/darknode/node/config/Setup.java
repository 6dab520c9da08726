package darknode.node.config;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A configuration and the manifest that it pins, checked against each other. */
public record Setup(NodeConfig config, Manifest manifest) {
    /** Throws a {@link ConfigException} that names any mistake. */
    public static Setup load(Path configFile) {
        Setting root = TomlSettings.read(configFile);
        NodeConfig config = ConfigReader.read(root);
        if (Files.notExists(config.manifestFile())) {
            throw root.section("manifest")
                    .mistake(config.manifestFile() + " does not exist; copy the network's manifest there");
        }
        Manifest manifest = Manifest.read(config.manifestFile());
        if (!manifest.id().equals(config.manifestHash())) {
            throw root.get("manifest_hash")
                    .mistake(
                            "the manifest's hash is " + manifest.id()
                                    + ". Restore the manifest that you pinned; pin this one only if the other operators have it too");
        }
        requireSections(
                root.section("assets"),
                manifest.assets().stream().map(Manifest.Asset::symbol).toList());
        requireSections(
                root.section("hosts"),
                manifest.hosts().stream().map(Manifest.Host::name).toList());
        return new Setup(config, manifest);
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
