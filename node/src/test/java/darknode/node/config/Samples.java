package darknode.node.config;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.host.Finality;
import darknode.p2p.Limits;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.slf4j.event.Level;

/** A small valid network, for tests that need configuration files. */
public final class Samples {
    public static final Path FORK_TABLE = Path.of(System.getProperty("darknode.root"), "docs/examples/tablecoin.toml");

    private Samples() {}

    public static Manifest manifest() {
        Random random = new Random(1);
        Supplier<PublicKey> keys = () -> PrivateKey.random(random).publicKey();
        List<Manifest.Member> members = IntStream.range(0, 4)
                .mapToObj(i ->
                        Manifest.Member.signed(PrivateKey.random(random), keys.get(), HostPort.loopback(41000 + i)))
                .toList();
        Manifest.Asset coin = new Manifest.Asset("BTC", Hashes.sha256(), new Height(101), 2, Amount.of(100_000));
        List<Manifest.Host> hosts = List.of(
                new Manifest.Host(
                        "Ethereum",
                        31337,
                        new Finality.Depth(3),
                        Account.of(keys.get()),
                        Optional.of(Account.of(keys.get()))),
                new Manifest.Host("Polygon", 137, new Finality.Tag(), Account.of(keys.get()), Optional.empty()));
        return new Manifest(
                "Sample",
                Network.REGTEST,
                "Ethereum",
                Account.of(keys.get()),
                members,
                List.of(coin),
                hosts,
                Bytes.fromHex("01ab"));
    }

    public static NodeConfig config(Path folder) {
        List<Endpoint> coinNodes = List.of(
                Endpoint.of(URI.create("http://user:hunter2@127.0.0.1:18443")),
                new Endpoint(URI.create("http://127.0.0.1:18444"), Optional.of(folder.resolve("a \"b\"/.cookie"))));
        List<Endpoint> hostNodes = List.of(Endpoint.of(URI.create("http://127.0.0.1:8545")));
        return new NodeConfig(
                Optional.of(Network.REGTEST),
                folder.resolve("manifest.json"),
                Optional.of(manifest().id()),
                folder.resolve("data"),
                folder.resolveSibling("keys"),
                Optional.of(folder.resolve("passphrase")),
                new NodeConfig.Peers(
                        HostPort.loopback(41000),
                        Optional.of(new HostPort("::1", 41000)),
                        List.of(HostPort.loopback(41009)),
                        Limits.defaults()),
                new NodeConfig.Api(HostPort.loopback(42000), List.of("https://app.example.org"), false),
                HostPort.loopback(43000),
                Map.of("BTC", coinNodes),
                Map.of("Ethereum", new NodeConfig.Host(hostNodes, 500), "Polygon", NodeConfig.Host.of(hostNodes)),
                new PolicyConfig(
                        true,
                        List.of("2N2JD6wb56AfK4tfmM6PwdVmoYk2dCKf4Br"),
                        Optional.of(Endpoint.of(URI.create("http://127.0.0.1:8080/hunter2"))),
                        List.of(),
                        Map.of(
                                "BTC",
                                new PolicyConfig.Limits(
                                        Optional.of(Amount.of(50_000_000)),
                                        Optional.of(Amount.of(1_000_000_000)),
                                        Optional.of(6)))),
                new NodeConfig.Changes(Optional.empty(), Optional.of(Duration.ofDays(30))),
                Duration.ofMillis(250),
                new NodeConfig.Logs(Level.WARN, true),
                Adapters.BUILT_IN);
    }

    /** Writes both files, and returns the configuration's path. */
    public static Path write(Path folder) throws IOException {
        Path file = folder.resolve("darknode.toml");
        manifest().write(folder.resolve("manifest.json"));
        config(folder).write(file);
        return file;
    }
}
