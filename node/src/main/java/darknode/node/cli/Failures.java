package darknode.node.cli;

import darknode.base.Text;
import darknode.node.config.ConfigException;
import darknode.node.files.FileErrors;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into one message and an exit code. */
final class Failures {
    private Failures() {}

    static int report(Throwable failure, Output output) {
        if (isWrapper(failure) && failure.getCause() != null) {
            return report(failure.getCause(), output);
        }
        boolean misuse = failure instanceof ParameterException || failure instanceof ConfigException;
        int exitCode = misuse ? ExitCode.USAGE : ExitCode.SOFTWARE;
        if (!misuse) {
            LoggerFactory.getLogger(Failures.class).debug("The command failed", failure);
        }
        output.failure(describe(failure), exitCode);
        return exitCode;
    }

    /** Reports a value's refusal of its arguments as a mistake on the command line. */
    static <T> T usage(CommandLine command, Supplier<T> check) {
        try {
            return check.get();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, String.valueOf(e.getMessage()));
        }
    }

    private static boolean isWrapper(Throwable failure) {
        return failure instanceof CompletionException
                || failure instanceof ExecutionException
                || failure instanceof ExceptionInInitializerError;
    }

    private static String describe(Throwable failure) {
        return switch (failure) {
            case ParameterException mistake ->
                Text.printable(String.valueOf(mistake.getMessage())) + "\n" + advice(mistake);
            case FileSystemException file -> file.getFile() + ": " + FileErrors.reason(file);
            case UncheckedIOException io when io.getCause() instanceof FileSystemException file -> describe(file);
            case OutOfMemoryError _ -> "out of memory; allow more with DARKNODE_JAVA_OPTS=-Xmx2g";
            case Error _, NullPointerException _, IndexOutOfBoundsException _, ClassCastException _ -> bug(failure);
            default -> Objects.requireNonNullElseGet(failure.getMessage(), () -> bug(failure));
        };
    }

    private static String advice(ParameterException mistake) {
        String help = "See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.";
        if (mistake instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            return "Did you mean " + unmatched.getSuggestions().getFirst() + "? " + help;
        }
        return help;
    }

    private static String bug(Throwable failure) {
        return "internal error (" + failure + "). Run again with " + Logging.VARIABLE + "=debug to see where.";
    }
}
