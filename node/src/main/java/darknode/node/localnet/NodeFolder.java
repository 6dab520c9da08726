package darknode.node.localnet;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.client.http.NodeClient;
import darknode.infra.Child;
import darknode.infra.Ports;
import darknode.node.config.Adapters;
import darknode.node.config.Card;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.config.PolicyConfig;
import darknode.node.files.DurableFile;
import darknode.node.keys.KeyFolder;
import darknode.node.keys.Passphrase;
import darknode.p2p.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One local node's keys, configuration, database and log, laid out as an operator's would be. */
public record NodeFolder(int number, Path root) {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);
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

    public Path card() {
        return root.resolve("card.json");
    }

    public Path passphraseFile() {
        return root.resolve("passphrase");
    }

    public NodeClient client() {
        return new NodeClient(NodeConfig.read(config()).api().url());
    }

    String name() {
        return "node" + number;
    }

    /** From the network's folder. */
    String relativeConfig() {
        return name() + "/" + config().getFileName();
    }

    /** Makes the node's identity and first epoch key. Its share of the group key it generates later, with its peers. */
    Manifest.Member createKeys() throws IOException {
        KeyFolder keys = KeyFolder.create(keys(), Passphrase.of(createPassphrase()), new SecureRandom());
        Card.makeKey(keys);
        return Card.of(keys, freeAddress()).orElseThrow();
    }

    NodeConfig configure(
            NetworkFolder shared,
            Manifest manifest,
            Optional<HostPort> playground,
            Map<String, List<Endpoint>> assets,
            Map<String, NodeConfig.Host> hosts)
            throws IOException {
        return configure(
                shared,
                Optional.of(manifest.id()),
                NodeConfig.Peers.listeningOn(manifest.members().get(number).address()),
                playground,
                assets,
                hosts);
    }

    /** Writes what a newcomer's operator would before 'init', unless that has been done. */
    void configureNewcomer(NetworkFolder shared, Description network) {
        if (Files.exists(config())) {
            return;
        }
        HostPort address = freeAddress();
        List<HostPort> members =
                network.nodes().stream().map(node -> HostPort.parse(node.p2p())).toList();
        Map<String, List<Endpoint>> assets = new HashMap<>();
        network.assets().forEach((symbol, asset) -> assets.put(symbol, List.of(Endpoint.of(asset.rpc()))));
        Map<String, NodeConfig.Host> hosts = new HashMap<>();
        network.hosts().forEach((name, host) -> hosts.put(name, LocalHost.configuration(name, host.rpc())));
        try {
            createPassphrase();
            configure(
                    shared,
                    Optional.empty(),
                    new NodeConfig.Peers(address, Optional.of(address), members, Limits.defaults()),
                    NodeConfig.read(shared.node(network.node(0)).config()).api().playground(),
                    assets,
                    hosts);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Description.Node describe(PublicKey identity, long pid) {
        NodeConfig config = NodeConfig.read(config());
        return new Description.Node(
                identity.toString(),
                config.api().url(),
                config.peers().listen().toString(),
                config.admin().toString(),
                relativeConfig(),
                pid);
    }

    Child launch(Processes processes) {
        Child child = Child.start("node " + number, Jvm.darknode("run", "--config", config().toString()), log());
        processes.add(name(), child.id());
        return child;
    }

    private String createPassphrase() throws IOException {
        byte[] secret = new byte[PASSPHRASE_BYTES];
        new SecureRandom().nextBytes(secret);
        String passphrase = Bytes.of(secret).toHex();
        Files.createDirectories(root);
        DurableFile.replace(passphraseFile(), Bytes.utf8(passphrase + "\n"));
        return passphrase;
    }

    private NodeConfig configure(
            NetworkFolder shared,
            Optional<Bytes32> pin,
            NodeConfig.Peers peers,
            Optional<HostPort> playground,
            Map<String, List<Endpoint>> assets,
            Map<String, NodeConfig.Host> hosts)
            throws IOException {
        NodeConfig config = new NodeConfig(
                Optional.of(Network.REGTEST),
                shared.manifest(),
                pin,
                data(),
                keys(),
                Optional.of(passphraseFile()),
                peers,
                new NodeConfig.Api(freeAddress(), List.of("*"), true, playground),
                freeAddress(),
                assets,
                hosts,
                PolicyConfig.NONE,
                NodeConfig.Changes.BY_HAND,
                POLL_INTERVAL,
                NodeConfig.Logs.DEFAULT,
                Adapters.of(shared.plugins(), List.of()));
        config.write(config());
        return config;
    }

    private static HostPort freeAddress() {
        return HostPort.loopback(Ports.free());
    }
}
