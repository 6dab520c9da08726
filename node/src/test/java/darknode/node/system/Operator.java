package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.client.http.NodeClient;
import darknode.infra.Child;
import darknode.node.config.HostPort;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** Somebody with a home folder and a shell. */
record Operator(Path home, Map<String, String> variables) {

    NodeClient api() {
        return new NodeClient(
                HostPort.parse(variables.get("DARKNODE__API__LISTEN")).url());
    }

    /** The last command takes the shell's place, so that a signal reaches it. */
    Child start(String script) {
        return Child.start(
                script,
                Manual.shell(script.replaceFirst("(?m)^darknode run$", "exec darknode run"), home, variables),
                home.resolve("log"));
    }

    String run(String script) {
        try {
            Path output = Files.createTempFile(home.getParent(), "output", "");
            Child.start(script, Manual.shell(script, home, variables), output).awaitSuccess(Duration.ofMinutes(5));
            return Files.readString(output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void awaitReady() {
        Bridge.patiently().untilAsserted(() -> assertThat(api().problem()).isEmpty());
    }
}
