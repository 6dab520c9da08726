package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.infra.Child;
import darknode.node.localnet.Blueprint;
import darknode.node.localnet.Jvm;
import darknode.node.localnet.LocalNetwork;
import darknode.node.localnet.NodeFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Maven runs this before the system tests, which start hundreds of JVMs. It records what a node loads and links on a
 * round trip, and leaves that as the launcher's snapshot of classes, which halves the cost of each start.
 */
class Rehearsal {
    @Test
    void aNodeLeavesASnapshotOfItsRoundTrip(@TempDir Path dir) throws IOException {
        Path jar = Manual.ROOT.resolve("node/target/darknode.jar");
        try {
            Blueprint blueprint = new Blueprint(4, List.of("BTC"), List.of("Ethereum"), Map.of(), false);
            Path snapshot = record(LocalNetwork.up(dir, blueprint, _ -> {}), jar);
            assertThat(snapshot).isNotEmptyFile();
            Files.move(snapshot, jar.resolveSibling("darknode.jsa"), StandardCopyOption.REPLACE_EXISTING);
        } finally {
            LocalNetwork.in(dir).down();
        }
    }

    private static Path record(LocalNetwork network, Path jar) {
        NodeFolder node = network.node(0);
        Path snapshot = node.root().resolve("snapshot");
        ProcessBuilder run = Jvm.darknode("run", "--config", node.config().toString());
        List<String> command = run.command();
        command.removeIf(option -> option.startsWith("-XX:SharedArchiveFile="));
        command.set(command.indexOf("-cp") + 1, jar.toString());
        command.add(1, "-XX:AOTCacheOutput=" + snapshot);

        network.stop(0);
        try (Child recorded = Child.start("the recorded node", run, node.log());
                Customer customer = new Customer(network, "BTC", () -> node)) {
            customer.mint(customer.pay());
            customer.redeem();
            // Writing the snapshot takes longer than closing a child would wait.
            ProcessHandle.of(recorded.pid()).orElseThrow().destroy();
            Bridge.patiently().until(() -> !recorded.isRunning());
        }
        return snapshot;
    }
}
