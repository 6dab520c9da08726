package darknode.infra;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Names one process for good, even in a file: the system reuses a pid, but not with the same start time. */
public record ProcessId(long pid, Instant started) {
    // Start times are derived from the boot time, which shifts a little as the clock is adjusted.
    private static final Duration CLOCK_SLACK = Duration.ofSeconds(2);
    private static final Duration GRACE = Duration.ofSeconds(10);

    public static ProcessId of(ProcessHandle process) {
        // Only a process that has already ended has no start time, and then nothing matches this one.
        return new ProcessId(process.pid(), process.info().startInstant().orElse(Instant.EPOCH));
    }

    public boolean isRunning() {
        return find().isPresent();
    }

    /** Asks the process to end, kills it if it does not, and returns once it is gone. */
    public void stop() {
        find().ifPresent(ProcessHandle::destroy);
        if (!Waiting.until(() -> !isRunning(), GRACE)) {
            kill();
        }
    }

    /** Sends SIGKILL and returns once the process is gone. */
    public void kill() {
        find().ifPresent(ProcessHandle::destroyForcibly);
        if (!Waiting.until(() -> !isRunning(), GRACE)) {
            throw new InfraException("process " + pid + " is still running after being killed");
        }
    }

    private Optional<ProcessHandle> find() {
        return ProcessHandle.of(pid).filter(this::startedWithThis).filter(_ -> !isZombie());
    }

    private boolean startedWithThis(ProcessHandle process) {
        return Duration.between(started, of(process).started).abs().compareTo(CLOCK_SLACK) <= 0;
    }

    // In a container without an init process nobody collects an orphan that has ended, and Java calls it alive.
    private boolean isZombie() {
        try {
            String status = Files.readString(Path.of("/proc/" + pid + "/status"), StandardCharsets.ISO_8859_1);
            return status.contains("\nState:\tZ") && status.contains("\nThreads:\t1\n");
        } catch (IOException _) {
            return false;
        }
    }
}
