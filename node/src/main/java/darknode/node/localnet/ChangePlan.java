package darknode.node.localnet;

import darknode.base.Bytes;
import darknode.node.files.DurableFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * A change that a local network has begun. It is on disk until it is done, so that any later command can finish it.
 *
 * @param epoch the one that it ends
 * @param sitting the numbers of the nodes' folders, as in {@code next}
 */
record ChangePlan(Wish wish, long epoch, List<Integer> sitting, List<Integer> next) {
    record Wish(int nodes, boolean replace, boolean rotate) {}

    /** Newcomers get the numbers from {@code firstUnused}. */
    static ChangePlan of(Wish wish, long epoch, List<Integer> sitting, int firstUnused) {
        Stream<Integer> staying = wish.replace() ? Stream.empty() : sitting.stream();
        return new ChangePlan(
                wish,
                epoch,
                sitting,
                Stream.concat(staying, Stream.iterate(firstUnused, number -> number + 1))
                        .limit(wish.nodes())
                        .toList());
    }

    static Optional<ChangePlan> read(Path file) throws IOException {
        try {
            return Files.exists(file)
                    ? Optional.of(JsonMapper.shared().readValue(Files.readAllBytes(file), ChangePlan.class))
                    : Optional.empty();
        } catch (JacksonException e) {
            throw new LocalnetException(
                    file + " is damaged; end the network with 'localnet down' and start it again", e);
        }
    }

    void write(Path file) throws IOException {
        DurableFile.replace(file, Bytes.utf8(JsonMapper.shared().writeValueAsString(this)));
    }

    List<Integer> joining() {
        return next.stream().filter(number -> !sitting.contains(number)).toList();
    }

    List<Integer> leaving() {
        return sitting.stream().filter(number -> !next.contains(number)).toList();
    }

    /** As {@code committee show} names it. */
    String kind() {
        if (wish.rotate()) {
            return "rotate";
        }
        return next.equals(sitting) ? "refresh" : "reshare";
    }
}
