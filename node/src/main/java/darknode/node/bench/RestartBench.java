package darknode.node.bench;

import darknode.client.http.NodeClient;
import darknode.node.localnet.NetworkFolder;
import darknode.node.localnet.NodeFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Times a killed node from the start of its process until it is ready, without a past and then with one. */
public final class RestartBench {
    private RestartBench() {}

    /** With so many past transfers, as the restarted node counts them. */
    public record Restarts(long transfers, double medianMs, double slowestMs) {}

    public record Result(int rounds, Restarts fresh, Restarts aged, double agedOverFresh) {}

    public static Result run(Rig rig, int transfers, int rounds, Consumer<String> progress) {
        Restarts fresh = measure(rig, rounds);
        progress.accept("Writing " + transfers + " past transfers");
        rig.whileStopped(() -> age(rig.folders(), transfers));
        Restarts aged = measure(rig, rounds);
        BenchException.require(aged.transfers() == transfers, "the node lists " + aged.transfers() + " transfers");
        return new Result(rounds, fresh, aged, Timings.rounded(aged.medianMs() / fresh.medianMs()));
    }

    private static Restarts measure(Rig rig, int rounds) {
        List<Duration> times = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            rig.awaitQuiet();
            rig.network().stop(0);
            long start = System.nanoTime();
            rig.network().start(0);
            rig.awaitReady(0);
            times.add(Timings.since(start));
        }
        Timings timings = new Timings(times);
        return new Restarts(transfersAt(rig.client(0).node()), timings.medianMillis(), timings.percentileMillis(100));
    }

    /** Transfers are numbered from 0, and a page's cursor is the number of the next. */
    private static long transfersAt(NodeClient node) {
        JsonNode page = node.get("/v1/transfers?limit=1");
        return page.path("transfers").size() + page.path("next").asLong(-1) + 1;
    }

    /** All get the same past, or they would be busy telling each other of its gateways. */
    private static void age(List<NodeFolder> nodes, int transfers) {
        History.write(nodes.getFirst(), transfers);
        nodes.stream().skip(1).forEach(node -> copy(History.databaseOf(nodes.getFirst()), History.databaseOf(node)));
    }

    private static void copy(Path from, Path to) {
        try (Stream<Path> files = Files.list(from)) {
            NetworkFolder.deleteTree(to);
            Files.createDirectories(to);
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(file.getFileName()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
