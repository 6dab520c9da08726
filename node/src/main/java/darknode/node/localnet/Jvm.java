package darknode.node.localnet;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs this program's command line in another process. */
public final class Jvm {
    private static final String MAIN_CLASS = "darknode.node.cli.Main";
    // The collector and the heap's first size are those that the launcher gives a node.
    private static final List<String> LEAN = List.of(
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-Xms96m",
            "-Xmn32m",
            "-Xmx512m",
            "--enable-native-access=ALL-UNNAMED");
    // Many of these share a few cores, and the optimizing compiler would take more of those than the work does.
    private static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";
    // As in the launcher: a class archive that fits only in part is no error for the user.
    private static final List<String> QUIET = List.of("-Xlog:disable", "-Xlog:all=warning,cds*=off,aot*=off:stderr");

    private Jvm() {}

    public static ProcessBuilder darknode(String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(LEAN);
        command.add(QUICK_COMPILER);
        command.addAll(QUIET);
        List<Path> classPath = classPath();
        command.addAll(classArchive(classPath.getFirst()));
        command.addAll(usersOptions());
        command.add("-cp");
        command.add(classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        command.add(MAIN_CLASS);
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    /** Our own jar goes first, since a snapshot of classes fits only a path that starts as it did. */
    private static List<Path> classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath())
                .sorted(Comparator.comparing(entry -> !entry.endsWith("darknode.jar")))
                .toList();
    }

    /** Split as the launcher splits them. They come last, and so overrule ours. */
    private static List<String> usersOptions() {
        return Stream.of(System.getenv().getOrDefault("DARKNODE_JAVA_OPTS", "").split("\\s+"))
                .filter(option -> !option.isEmpty())
                .toList();
    }

    /** The snapshot of loaded classes that the launcher keeps beside the jar. */
    private static List<String> classArchive(Path jar) {
        Path archive = jar.resolveSibling("darknode.jsa");
        return Files.exists(archive) ? List.of("-XX:SharedArchiveFile=" + archive) : List.of();
    }
}
