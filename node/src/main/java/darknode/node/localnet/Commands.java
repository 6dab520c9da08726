package darknode.node.localnet;

import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The command line, as an operator would use it. */
public interface Commands {
    /** Gives what the command prints with {@code --json}, or throws a {@link LocalnetException} with its message. */
    JsonNode run(List<String> arguments);

    default JsonNode on(NodeFolder node, String... arguments) {
        return run(Stream.concat(
                        Stream.of(arguments),
                        Stream.of("--config", node.config().toString()))
                .toList());
    }
}
