package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.curve.PrivateKey;
import darknode.chains.Endpoint;
import darknode.chains.rpc.JsonRpcClient;
import darknode.infra.Anvil;
import darknode.node.admin.AdminClient;
import darknode.node.cli.Invocation;
import darknode.node.config.NodeConfig;
import darknode.node.localnet.LocalNetwork;
import darknode.node.localnet.NodeFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The operators of a local network whose committee changes, at their command lines. */
record Operators(LocalNetwork network) {
    /** Fails unless the command succeeds. */
    static Invocation run(Object... words) {
        Invocation done = Invocation.of(words);
        assertThat(done.exitCode())
                .as("%s%n%s%s", List.of(words), done.out(), done.err())
                .isZero();
        return done;
    }

    static Invocation on(NodeFolder node, Object... words) {
        return run(Stream.concat(Stream.of(words), Stream.of("--config", node.config()))
                .toArray());
    }

    static JsonNode view(NodeFolder node) {
        return AdminClient.of(NodeConfig.read(node.config())).get("/committee");
    }

    /** Sets a key of the commented configuration that every node starts with. */
    static void configure(NodeFolder node, String key, String toml) throws IOException {
        String text = Files.readString(node.config());
        assertThat(text).contains("# " + key + " = ");
        Files.writeString(
                node.config(), text.replaceFirst("# " + key + " = .*", Matcher.quoteReplacement(key + " = " + toml)));
    }

    /** The first operator proposes, and the others approve by the start of the id. Returns what the first was shown. */
    static String carry(List<NodeFolder> voters, Object... change) {
        String shown = on(
                        voters.getFirst(),
                        Stream.concat(Stream.of("committee", "propose", "--yes"), Stream.of(change))
                                .toArray())
                .out();
        String prefix = shown.substring("Motion ".length(), "Motion ".length() + 16);
        for (NodeFolder voter : voters.subList(1, voters.size())) {
            Bridge.patiently().untilAsserted(() -> on(voter, "committee", "approve", prefix, "--yes"));
        }
        Bridge.patiently()
                .until(() -> view(voters.getFirst())
                        .path("motions")
                        .valueStream()
                        .anyMatch(motion -> motion.path("id").asString().startsWith(prefix)
                                && motion.path("carried").asBoolean()));
        return shown;
    }

    Invocation localnet(Object... words) {
        return run(Stream.of(
                        List.of("localnet"),
                        List.of(words),
                        List.of("--dir", network.folder().root()))
                .flatMap(List::stream)
                .toArray());
    }

    /** A file with the key of a new account that holds ether. */
    Path gasKey() throws IOException {
        PrivateKey key = PrivateKey.random(new SecureRandom());
        Anvil.fund(network.description().host("Ethereum").rpc(), key.publicKey());
        return Files.writeString(
                Files.createTempFile(network.folder().root(), "gas", ".key"),
                key.toBytes32().toHex());
    }

    void submit(NodeFolder node) throws IOException {
        on(node, "committee", "submit", "--key-file", gasKey(), "--wait");
    }

    /** Moves the home chain's clock. */
    void letPass(Duration time) {
        try (JsonRpcClient anvil = new JsonRpcClient(
                Endpoint.of(network.description().host("Ethereum").rpc()), Duration.ofMinutes(1))) {
            anvil.call("evm_increaseTime", time.toSeconds());
            anvil.call("evm_mine");
        }
    }
}
