package darknode.node.cli;

import darknode.node.localnet.Interruptible;
import darknode.node.localnet.LocalNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** What the benchmarks of whole nodes share. */
final class Benchmarks {
    private Benchmarks() {}

    /** Lends a temporary folder. However the work ends, every process started there ends too, and the folder goes. */
    static <T> T inFolder(Output output, Function<Path, T> work) throws IOException {
        Logging.silence();
        Path folder = Files.createTempDirectory("darknode-bench");
        return Interruptible.run(
                () -> work.apply(folder),
                () -> LocalNetwork.discard(folder),
                () -> output.failure("interrupted; nothing is left behind", 1));
    }

    static void requireSize(CommandSpec spec, String option, int value, int most) {
        if (value < 1 || value > most) {
            throw new ParameterException(spec.commandLine(), option + " must be from 1 to " + most + ", not " + value);
        }
    }
}
