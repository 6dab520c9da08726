package darknode.node.localnet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class JvmTest {
    // Otherwise the benchmarks would measure a node that no operator runs.
    @Test
    void tunesALocalNodeAsTheLauncherTunesAnOperators() throws IOException {
        String launcher = Files.readString(Path.of(System.getProperty("darknode.root"), "darknode"));

        assertThat(launcher.replaceAll("\\s+", " "))
                .contains("node_tuning='" + String.join(" ", Jvm.NODE_TUNING) + "'");
        assertThat(Jvm.darknode("run").command()).containsSequence(Jvm.NODE_TUNING);
    }
}
