package darknode.node.localnet;

import darknode.base.curve.PrivateKey;
import darknode.chains.evm.Wallet;
import darknode.chains.utxo.UtxoAdapters;
import darknode.client.BridgeClient;
import darknode.client.Host;
import darknode.client.http.NodeClient;
import darknode.infra.Anvil;
import darknode.infra.Child;
import darknode.infra.Faucet;
import darknode.infra.ProcessId;
import darknode.node.config.Manifest;
import darknode.node.founding.Installer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * A local network, known by its folder. Processes that this object starts end with this JVM, unless they are
 * {@linkplain #detach() detached}. An unknown asset or node is an {@link IllegalArgumentException}.
 */
public final class LocalNetwork {
    private static final Duration START_LIMIT = Duration.ofMinutes(2);

    private final NetworkFolder folder;
    private final List<Child> children;

    private LocalNetwork(NetworkFolder folder, List<Child> children) {
        this.folder = folder;
        this.children = new CopyOnWriteArrayList<>(children);
    }

    /** Starts and founds a network, and returns once every node is ready to sign. */
    public static LocalNetwork up(Path dir, Blueprint blueprint, Consumer<String> progress) {
        return up(dir, blueprint, Installer.STANDARD, progress);
    }

    /** As above, with another kind of gateway contract. */
    public static LocalNetwork up(Path dir, Blueprint blueprint, Installer installer, Consumer<String> progress) {
        NetworkFolder folder = new NetworkFolder(dir);
        try {
            return new LocalNetwork(folder, new Launch(folder, blueprint, installer, progress).run());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The network that was last started in a folder. */
    public static LocalNetwork in(Path dir) {
        NetworkFolder folder = new NetworkFolder(dir);
        if (!folder.isUsed()) {
            throw new LocalnetException(
                    "there is no local network in " + folder.root() + "; start one with 'localnet up'");
        }
        return new LocalNetwork(folder, List.of());
    }

    /** Ends whatever runs in a folder, and deletes the folder. */
    public static void discard(Path dir) {
        NetworkFolder folder = new NetworkFolder(dir);
        if (folder.isUsed()) {
            folder.processes().stopAll();
        }
        try {
            NetworkFolder.deleteTree(folder.root());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public NetworkFolder folder() {
        return folder;
    }

    public Description description() {
        if (Files.notExists(folder.description())) {
            throw new LocalnetException("the local network in " + folder.root() + " did not finish starting");
        }
        return Description.read(folder.description());
    }

    /** Also loads the plug-ins that its coins need. */
    public Manifest manifest() {
        folder.plugins().forEach(UtxoAdapters::install);
        return Manifest.read(folder.manifest());
    }

    public NodeClient client(int node) {
        return new NodeClient(description().node(node).api());
    }

    /** What an application on a host would use, through node 0. The caller closes it. */
    public BridgeClient bridgeClient(String host) {
        Manifest manifest = manifest();
        return BridgeClient.connect(
                description().node(0).api(),
                manifest.network(),
                manifest.registry(),
                host(manifest.home()),
                host(host),
                manifest::adapter);
    }

    /** Whether any of its processes is left. */
    public boolean isRunning() {
        return !folder.processes().running().isEmpty();
    }

    /** A sitting member's folder, by its place in the description. */
    public NodeFolder node(int node) {
        return folder.node(description().node(node));
    }

    public boolean isRunning(int node) {
        return isRunning(node(node));
    }

    boolean isRunning(NodeFolder node) {
        return process(node).isPresent();
    }

    /** Pays from and mines on a coin's chain. The caller closes it. */
    public Faucet faucet(String asset) {
        URI url = description().asset(asset).rpc();
        requireRunning();
        return Faucet.open(manifest().adapter(asset), url, folder.faucet(asset));
    }

    /** A new account with gas on a host. The caller closes its chain. */
    public Wallet newWallet(String host) {
        Description.Host described = description().host(host);
        PrivateKey key = PrivateKey.random(new SecureRandom());
        Anvil.fund(described.rpc(), key.publicKey());
        return new Wallet(LocalHost.connect(host, described.rpc(), described.chainId()), key);
    }

    /** Kills a node with no warning, as a crash would. Says whether it was running. */
    public boolean stop(int node) {
        Optional<ProcessId> process = process(node(node));
        process.ifPresent(ProcessId::kill);
        return process.isPresent();
    }

    /** Starts a node unless it is running, and returns its pid once its API answers. */
    public long start(int node) {
        start(node(node));
        return description().node(node).pid();
    }

    void start(NodeFolder node) {
        NodeClient client = node.client();
        requireRunning();
        Optional<Child> started = folder.locked(() -> isRunning(node) ? Optional.empty() : Optional.of(launch(node)));
        started.ifPresent(child -> child.awaitReady(client::isAlive, START_LIMIT));
    }

    /** Lets the processes started so far outlive this JVM. */
    public void detach() {
        children.forEach(Child::detach);
    }

    /** Ends every process that belongs to the network, and says how many there were. Its files stay. */
    public int down() {
        int stopped = folder.processes().stopAll();
        detach();
        return stopped;
    }

    private Host host(String name) {
        Description.Host described = description().host(name);
        return new Host(name, described.chainId(), described.rpc());
    }

    private Child launch(NodeFolder node) throws IOException {
        Child child = node.launch(folder.processes());
        children.add(child);
        description().withPid(node, child.pid()).write(folder.description());
        return child;
    }

    private Optional<ProcessId> process(NodeFolder node) {
        return folder.processes().running(node.name());
    }

    void requireRunning() {
        if (!isRunning()) {
            throw new LocalnetException(
                    "the local network in " + folder.root() + " has ended; start a new one with 'localnet up'");
        }
    }
}
