package darknode.node.localnet;

import darknode.base.Bytes;
import darknode.chains.Endpoint;
import darknode.infra.Child;
import darknode.infra.Ports;
import darknode.node.config.Card;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.config.PolicyConfig;
import darknode.node.files.DurableFile;
import darknode.node.keys.KeyFolder;
import darknode.node.keys.Passphrase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One local node's keys, configuration, database and log, laid out as an operator's would be. */
public record NodeFolder(int number, Path root) {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(250);
    private static final int PASSPHRASE_BYTES = 24;

    public Path config() {
        return root.resolve("darknode.toml");
    }

    public Path keys() {
        return root.resolve("keys");
    }

    public Path data() {
        return root.resolve("data");
    }

    public Path log() {
        return root.resolve("node.log");
    }

    String name() {
        return "node" + number;
    }

    /** Makes the node's identity and first epoch key. Its share of the group key it generates later, with its peers. */
    Manifest.Member createKeys() throws IOException {
        SecureRandom random = new SecureRandom();
        byte[] secret = new byte[PASSPHRASE_BYTES];
        random.nextBytes(secret);
        String passphrase = Bytes.of(secret).toHex();
        Files.createDirectories(root);
        DurableFile.create(passphraseFile(), Bytes.utf8(passphrase + "\n"));
        KeyFolder keys = KeyFolder.create(keys(), Passphrase.of(passphrase), random);
        return Card.of(keys, freeAddress());
    }

    NodeConfig configure(
            Path manifestFile,
            Manifest manifest,
            Map<String, List<Endpoint>> assets,
            Map<String, NodeConfig.Host> hosts)
            throws IOException {
        NodeConfig config = new NodeConfig(
                Optional.of(manifest.network()),
                manifestFile,
                Optional.of(manifest.id()),
                data(),
                keys(),
                Optional.of(passphraseFile()),
                NodeConfig.Peers.listeningOn(manifest.members().get(number).address()),
                new NodeConfig.Api(freeAddress(), List.of("*"), true),
                freeAddress(),
                assets,
                hosts,
                PolicyConfig.NONE,
                POLL_INTERVAL,
                NodeConfig.Logs.DEFAULT);
        config.write(config());
        return config;
    }

    Child launch(Processes processes) {
        Child child = Child.start("node " + number, Jvm.darknode("run", "--config", config().toString()), log());
        processes.add(name(), child.id());
        return child;
    }

    private Path passphraseFile() {
        return root.resolve("passphrase");
    }

    private static HostPort freeAddress() {
        return HostPort.loopback(Ports.free());
    }
}
