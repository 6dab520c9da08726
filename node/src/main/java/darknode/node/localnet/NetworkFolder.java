package darknode.node.localnet;

import darknode.infra.FileLocks;
import darknode.infra.ProcessId;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where a local network keeps its files. The folder may hold other things, which are left alone. */
public record NetworkFolder(Path root) {
    private static final String STARTER = "up";
    private static final Pattern OURS =
            Pattern.compile("localnet\\.json|manifest\\.json|change\\.json|(miner|playground)\\.log|chains|node[0-9]+");

    public NetworkFolder {
        root = root.toAbsolutePath().normalize();
    }

    public Path description() {
        return root.resolve("localnet.json");
    }

    public Path manifest() {
        return root.resolve("manifest.json");
    }

    /** A member's folder. Its number is not its place among the members once some have left. */
    public NodeFolder node(Description.Node member) {
        return node(Integer.parseInt(member.config().replaceAll("[^0-9]", "")));
    }

    int firstUnusedNode() {
        return IntStream.iterate(0, number -> number + 1)
                .filter(number -> Files.notExists(node(number).root()))
                .findFirst()
                .orElseThrow();
    }

    Path changePlan() {
        return root.resolve("change.json");
    }

    Path changeLock() {
        return processes().folder().resolve("change-lock");
    }

    Path gasKey() {
        return processes().folder().resolve("gas.key");
    }

    public NodeFolder node(int number) {
        return new NodeFolder(number, root.resolve("node" + number));
    }

    Path chain(String name) {
        return root.resolve("chains").resolve(name);
    }

    Path faucet(String asset) {
        return chain(asset).resolve("faucet");
    }

    /** The network's own copies of its plug-ins, so that later commands need not be told of them. */
    List<Path> plugins() {
        return IntStream.iterate(0, number -> number + 1)
                .mapToObj(this::plugin)
                .takeWhile(Files::exists)
                .toList();
    }

    void keepPlugins(List<Path> jars) throws IOException {
        for (int number = 0; number < jars.size(); number++) {
            Files.createDirectories(chain(""));
            Files.copy(jars.get(number), plugin(number));
        }
    }

    private Path plugin(int number) {
        return chain("plugin-" + number + ".jar");
    }

    Path minerLog() {
        return root.resolve("miner.log");
    }

    Path playgroundLog() {
        return root.resolve("playground.log");
    }

    Processes processes() {
        return new Processes(root.resolve(".localnet"));
    }

    /** Whether a network was ever started here. */
    boolean isUsed() {
        return Files.isDirectory(processes().folder());
    }

    /** Takes the folder for a new network, deleting one that has ended. Nobody else can until {@link #release}. */
    void claim() throws IOException {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new LocalnetException(root + " is not a folder");
        }
        Files.createDirectories(root);
        if (!isUsed() && !ourEntries().isEmpty()) {
            throw new LocalnetException(ourEntries().getFirst() + " is in the way; choose another folder");
        }
        locked(() -> {
            if (!processes().running().isEmpty()) {
                throw new LocalnetException(
                        "a local network is already running in " + root + "; end it with 'localnet down'");
            }
            for (Path entry : ourEntries()) {
                deleteTree(entry);
            }
            processes().add(STARTER, ProcessId.of(ProcessHandle.current()));
            return root;
        });
    }

    void release() {
        processes().forget(STARTER);
    }

    <R> R locked(FileLocks.Work<R> work) {
        try {
            return FileLocks.holding(processes().folder().resolve("lock"), work);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Deletes a file or folder, without following links. */
    public static void deleteTree(Path top) throws IOException {
        if (Files.exists(top)) {
            try (Stream<Path> files = Files.walk(top)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    private List<Path> ourEntries() throws IOException {
        try (Stream<Path> entries = Files.list(root)) {
            return entries.filter(entry ->
                            OURS.matcher(entry.getFileName().toString()).matches())
                    .toList();
        }
    }
}
