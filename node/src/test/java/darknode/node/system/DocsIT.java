package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import darknode.infra.Child;
import darknode.infra.Ports;
import darknode.node.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's shell examples as they are written, beside a checkout. */
class DocsIT {

    @TempDir
    Path folder;

    @BeforeEach
    void linkToTheCheckout() throws IOException {
        for (String name : List.of("darknode", "node")) {
            Files.createSymbolicLink(folder.resolve(name), Manual.ROOT.resolve(name));
        }
    }

    @AfterEach
    void endTheNetwork() {
        Invocation.of("localnet", "down", "--dir", folder.resolve("net"));
    }

    @Test
    void theLocalNetworksPageWorks() throws IOException {
        assertThat(run("local-network.md")).contains("Node 3 was killed", "Ended 8 processes");
    }

    @Test
    void theOtherPagesWorkOnTheNetworkThatTheApisPageStarts() throws IOException {
        assumeTrue(isInstalled("curl") && isInstalled("jq"), "the examples need curl and jq");
        assertThat(run("api.md")).contains("\"signature\"");
        assertThat(run("client.md")).contains("Minted in 0x", "Paid 0.099", "Received 0.49");
        assertThat(run("caas.md")).contains("Minted in 0x", "Fronting BTC");
        assertThat(run("configuration.md")).isNotBlank();
        assertThat(run("safety.md")).contains("Violations: 0", "The coins cover everything");
    }

    private String run(String page) throws IOException {
        Manual manual = Manual.page(page);
        for (String source : manual.in("java")) {
            Files.writeString(
                    folder.resolve(source.lines().findFirst().orElseThrow().replace("// ", "")), source);
        }
        ProcessBuilder shell = Manual.shell(
                String.join("", manual.in("sh")),
                folder,
                Map.of("PORT", Integer.toString(Ports.free()), "no_proxy", "127.0.0.1"));
        Path log = folder.resolve(page + ".log");
        Child.start(page, shell, log).awaitSuccess(Duration.ofMinutes(5));
        return Files.readString(log);
    }

    private static boolean isInstalled(String program) {
        return Stream.of(System.getenv("PATH").split(":")).anyMatch(path -> Files.isExecutable(Path.of(path, program)));
    }
}
