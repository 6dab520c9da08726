package darknode.node.cli;

import darknode.base.curve.PrivateKey;
import darknode.node.config.ConfigException;
import darknode.node.config.EvmKey;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The EVM account that a command sends from. Its key is never an argument, which other users could see. */
final class KeyOption {
    private static final String VARIABLE = "DARKNODE_EVM_KEY";

    @Option(
            names = "--key-file",
            paramLabel = "FILE",
            description = "Holds your EVM account's key in hexadecimal (default: $" + VARIABLE + ").")
    Optional<Path> file = Optional.empty();

    Optional<PrivateKey> find() {
        return file.map(EvmKey::read)
                .or(() -> Optional.ofNullable(System.getenv(VARIABLE)).map(EvmKey::parse));
    }

    static ConfigException missing() {
        return new ConfigException("give your EVM account's key with --key-file or " + VARIABLE);
    }
}
