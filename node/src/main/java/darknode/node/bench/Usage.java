package darknode.node.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/** What the operating system says that a process uses. */
record Usage(long pid) {
    private static final int KILOBYTES_PER_MEGABYTE = 1024;

    Duration cpu() {
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().totalCpuDuration())
                .orElseThrow(() -> new BenchException("the node with process id " + pid + " has ended"));
    }

    /** Empty except on Linux. */
    Optional<Long> residentMegabytes() {
        return megabytes("VmRSS:");
    }

    /** Since it started; empty except on Linux. */
    Optional<Long> peakMegabytes() {
        return megabytes("VmHWM:");
    }

    private Optional<Long> megabytes(String field) {
        try (Stream<String> lines = Files.lines(Path.of("/proc/" + pid + "/status"), StandardCharsets.ISO_8859_1)) {
            return lines.filter(line -> line.startsWith(field))
                    .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / KILOBYTES_PER_MEGABYTE)
                    .findFirst();
        } catch (IOException _) {
            return Optional.empty();
        }
    }
}
