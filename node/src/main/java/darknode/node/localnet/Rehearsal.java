package darknode.node.localnet;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Schedule;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.client.http.NodeClient;
import darknode.client.http.Patience;
import darknode.infra.Ports;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.config.Setup;
import darknode.node.daemon.Daemon;
import darknode.node.founding.HostRules;
import darknode.node.founding.Pricing;
import darknode.node.keys.KeyFolder;
import darknode.node.keys.Passphrase;
import darknode.node.simulation.Simulation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Goes through much of a node's code with no chain at hand, so that the JVM can record what it loads and links. Two nodes
 * with throwaway keys meet on loopback, and a simulation does the rest.
 */
public final class Rehearsal {
    private static final String ASSET = "BTC";
    private static final String HOST = "Ethereum";
    private static final long SEED = 4;
    private static final Patience PATIENCE = new Patience(Duration.ofSeconds(30), Duration.ofMillis(100), () -> {});

    private final NetworkFolder folder;
    private final Manifest manifest;

    private Rehearsal(NetworkFolder folder) throws IOException {
        this.folder = folder;
        this.manifest =
                manifest(List.of(folder.node(0).createKeys(), folder.node(1).createKeys(), absentee(), absentee()));
    }

    public static void run() throws IOException {
        Path folder = Files.createTempDirectory("darknode-rehearsal");
        Interruptible.run(() -> runIn(folder), () -> LocalNetwork.discard(folder), () -> {});
    }

    private static Simulation.Outcome runIn(Path folder) {
        try {
            new Rehearsal(new NetworkFolder(folder)).meet();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Simulation.run(SEED);
    }

    private void meet() throws IOException {
        manifest.write(folder.manifest());
        // Nothing listens at an absentee's address. The first node's API answers the second's calls, if only with
        // errors.
        Setup first = configure(
                folder.node(0),
                URI.create("http://" + manifest.members().getLast().address()));
        Setup second = configure(folder.node(1), first.config().api().url());
        NodeClient client = new NodeClient(second.config().api().url());
        try (Daemon _ = start(first);
                Daemon _ = start(second)) {
            PATIENCE.until("the two nodes to meet", () -> hasPeer(client));
            client.problem();
        }
    }

    private Setup configure(NodeFolder node, URI chains) throws IOException {
        node.configure(
                folder,
                manifest,
                Optional.empty(),
                Map.of(ASSET, List.of(Endpoint.of(chains))),
                Map.of(HOST, LocalHost.configuration(HOST, chains)));
        // The environment may hold a real node's settings, which must not reach these.
        return Setup.load(node.config(), Map.of());
    }

    private static Daemon start(Setup setup) throws IOException {
        NodeConfig config = setup.config();
        return Daemon.start(setup, KeyFolder.open(config.keysFolder(), Passphrase.find(config.passphraseFile())));
    }

    private static boolean hasPeer(NodeClient node) {
        return node.get("/v1/status")
                .path("peers")
                .valueStream()
                .anyMatch(peer -> peer.path("connected").asBoolean());
    }

    private static Manifest manifest(List<Manifest.Member> founders) {
        UtxoAdapter coin = UtxoAdapters.find(ASSET);
        Pricing pricing = Pricing.of(coin, Network.REGTEST);
        HostRules rules = HostRules.usual(HOST);
        long chainId = LocalHost.chainIds(List.of(HOST)).getFirst();
        Bytes32 genesis = coin.genesis(Network.REGTEST).orElse(Bytes32.ZERO);
        Bytes schedule = new Schedule(List.of(pricing.terms(List.of(new HostGateway(HOST, Account.ZERO, Height.ZERO)))))
                .encode();
        return new Manifest(
                "rehearsal",
                Network.REGTEST,
                HOST,
                Account.ZERO,
                founders,
                List.of(new Manifest.Asset(ASSET, genesis, Height.ZERO, 1, pricing.reserve())),
                List.of(new Manifest.Host(
                        HOST, chainId, rules.finality(), Account.ZERO, Optional.empty(), rules.gas())),
                schedule);
    }

    private static Manifest.Member absentee() {
        SecureRandom random = new SecureRandom();
        return Manifest.Member.signed(
                PrivateKey.random(random), PrivateKey.random(random).publicKey(), HostPort.loopback(Ports.free()));
    }
}
