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
    private static final String SNAPSHOT = "darknode.snapshot";
    private static final List<String> LEAN =
            List.of("-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xmx512m", "--enable-native-access=ALL-UNNAMED");

    /** What the launcher gives a node, for the reasons that it states. */
    static final List<String> NODE_TUNING = List.of(
            "-Xms96m",
            "-Xmn32m",
            "-XX:Tier4InvocationThreshold=50000",
            "-XX:Tier4MinInvocationThreshold=6000",
            "-XX:Tier4CompileThreshold=150000",
            "-XX:MaxInlineLevel=5",
            "-XX:InlineSmallCode=600",
            "-XX:FreqInlineSize=100");

    private static final List<String> COMMAND_TUNING = List.of("-Xms32m", "-XX:TieredStopAtLevel=1");
    // As in the launcher: a snapshot that fits only in part is no error for the user.
    private static final List<String> QUIET = List.of("-Xlog:disable", "-Xlog:all=warning,cds*=off,aot*=off:stderr");

    private Jvm() {}

    public static ProcessBuilder darknode(String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(LEAN);
        command.addAll(List.of(arguments).contains("run") ? NODE_TUNING : COMMAND_TUNING);
        command.addAll(QUIET);
        command.addAll(snapshot());
        command.addAll(usersOptions());
        command.add("-cp");
        command.add(classPath().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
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

    /** Only the snapshot of classes that the launcher vouches for, since the JVM would run a stale one's. */
    private static List<String> snapshot() {
        String snapshot = System.getProperty(SNAPSHOT, "");
        return Files.isRegularFile(Path.of(snapshot))
                ? List.of("-XX:SharedArchiveFile=" + snapshot, "-D" + SNAPSHOT + "=" + snapshot)
                : List.of();
    }
}
