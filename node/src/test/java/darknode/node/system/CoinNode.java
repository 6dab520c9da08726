package darknode.node.system;

import com.github.dockerjava.api.model.PortBinding;
import darknode.chains.ChainException;
import darknode.chains.Network;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.infra.Child;
import darknode.infra.CoinDaemon;
import darknode.infra.Ports;
import darknode.infra.RegtestNode;
import darknode.node.config.Preset;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;

/**
 * A coin's daemon for the system tests. With {@code -Ddarknode.containers} it is the coin's real one, from the images
 * of the Compose network.
 */
interface CoinNode extends AutoCloseable {
    String CONTAINERS = "darknode.containers";

    URI url();

    /** It comes back with an empty mempool. */
    void restart();

    @Override
    void close();

    static CoinNode start(String asset, Path dir) {
        return Boolean.getBoolean(CONTAINERS)
                ? Contained.start(asset)
                : new Local(CoinDaemon.start(asset, dir, "-persistmempool=0"));
    }

    record Local(CoinDaemon daemon) implements CoinNode {
        @Override
        public URI url() {
            return daemon.url();
        }

        @Override
        public void restart() {
            daemon.restart();
        }

        @Override
        public void close() {
            daemon.close();
        }
    }

    record Contained(GenericContainer<?> container, URI url) implements CoinNode {
        static Contained start(String asset) {
            UtxoAdapter coin = UtxoAdapters.find(asset);
            int inside = Preset.of(coin, Network.REGTEST)
                    .endpoint()
                    .orElseThrow()
                    .url()
                    .getPort();
            // A port of our own choosing stays the same across a restart.
            int outside = Ports.free();
            GenericContainer<?> container = new GenericContainer<>(image(coin));
            container
                    .withCommand("-persistmempool=0")
                    .withExposedPorts(inside)
                    .waitingFor(Wait.forHealthcheck())
                    .withCreateContainerCmdModifier(create -> create.getHostConfig()
                            .withPortBindings(PortBinding.parse("127.0.0.1:" + outside + ":" + inside)))
                    .start();
            return new Contained(container, URI.create("http://darknode:regtest@127.0.0.1:" + outside));
        }

        // Testcontainers' own builder lacks BuildKit, which checks the download's hash.
        private static String image(UtxoAdapter coin) {
            String name = coin.chain().toLowerCase(Locale.ROOT);
            ProcessBuilder build = new ProcessBuilder(
                    "docker",
                    "build",
                    "--tag",
                    "darknode-" + name + ":local",
                    Manual.ROOT.resolve("infra/compose/" + name).toString());
            Child.start("docker build", build, Path.of("target", name + "-image.log"))
                    .awaitSuccess(Duration.ofMinutes(10));
            return "darknode-" + name + ":local";
        }

        @Override
        public void restart() {
            container
                    .getDockerClient()
                    .restartContainerCmd(container.getContainerId())
                    .exec();
            Bridge.patiently()
                    .ignoreException(ChainException.class)
                    .until(() -> RegtestNode.genesis(url), Objects::nonNull);
        }

        @Override
        public void close() {
            container.stop();
        }
    }
}
