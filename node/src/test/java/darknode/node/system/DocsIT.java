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
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's shell examples as they are written, beside a checkout. */
class DocsIT {
    private static final Path ROOT = Path.of(System.getProperty("darknode.root"));
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```$");
    private static final Pattern NAMED_FILE = Pattern.compile("// (\\w+\\.java)\\n");

    @TempDir
    Path folder;

    @BeforeEach
    void linkToTheCheckout() throws IOException {
        for (String name : List.of("darknode", "node")) {
            Files.createSymbolicLink(folder.resolve(name), ROOT.resolve(name));
        }
    }

    @AfterEach
    void endTheNetwork() {
        Invocation.of("localnet", "down", "--dir", folder.resolve("net"));
    }

    @Test
    void theLocalNetworksPageWorks() throws IOException {
        assertThat(run("local-network.md")).contains("Node 3 was killed", "Ended 7 processes");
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
        StringBuilder script = new StringBuilder("set -euo pipefail\n");
        for (MatchResult block : BLOCK.matcher(
                        Files.readString(ROOT.resolve("docs").resolve(page)))
                .results()
                .toList()) {
            Matcher name = NAMED_FILE.matcher(block.group(2));
            if (block.group(1).equals("sh")) {
                script.append(block.group(2));
            } else if (name.lookingAt()) {
                Files.writeString(folder.resolve(name.group(1)), block.group(2));
            }
        }
        ProcessBuilder shell = new ProcessBuilder("bash", "-c", script.toString()).directory(folder.toFile());
        shell.environment()
                .merge(
                        "PATH",
                        Path.of(System.getProperty("java.home"), "bin").toString(),
                        (path, jdk) -> jdk + ":" + path);
        shell.environment().putAll(Map.of("PORT", Integer.toString(Ports.free()), "no_proxy", "127.0.0.1"));
        Path log = folder.resolve(page + ".log");
        Child.start(page, shell, log).awaitSuccess(Duration.ofMinutes(5));
        return Files.readString(log);
    }

    private static boolean isInstalled(String program) {
        return Stream.of(System.getenv("PATH").split(":")).anyMatch(path -> Files.isExecutable(Path.of(path, program)));
    }
}
