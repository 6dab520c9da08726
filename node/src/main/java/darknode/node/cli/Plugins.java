package darknode.node.cli;

import darknode.chains.utxo.UtxoAdapters;
import darknode.node.config.ConfigException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** The {@code --plugin} option that every command takes. */
final class Plugins {
    static final String OPTION = "--plugin";

    private Plugins() {}

    /** Looked for by hand and before parsing, since any other argument may name a plug-in's coin. */
    static List<Path> named(List<String> arguments) {
        List<String> jars = new ArrayList<>();
        String previous = "";
        for (String argument :
                arguments.stream().takeWhile(word -> !word.equals("--")).toList()) {
            if (previous.equals(OPTION)) {
                jars.add(argument);
            } else if (argument.startsWith(OPTION + "=")) {
                jars.add(argument.substring(OPTION.length() + 1));
            }
            previous = argument;
        }
        return jars.stream()
                .map(jar -> Path.of(jar).toAbsolutePath().normalize())
                .distinct()
                .toList();
    }

    /** Those of the command line that is being run. */
    static List<Path> named(CommandSpec command) {
        return named(command.root().commandLine().getParseResult().originalArgs());
    }

    static void install(List<String> arguments) {
        try {
            named(arguments).forEach(UtxoAdapters::install);
        } catch (IllegalArgumentException e) {
            throw new ConfigException(OPTION + ": " + e.getMessage(), e);
        }
    }
}
