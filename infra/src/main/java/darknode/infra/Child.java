package darknode.infra;

import darknode.base.Text;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/**
 * A process whose output goes to a log file. It is stopped when this JVM exits, on Ctrl-C too, unless it was
 * {@linkplain #detach() detached}.
 */
public final class Child implements AutoCloseable {
    private static final int LOG_TAIL_BYTES = 2000;
    private static final int LOG_TAIL_LINES = 5;
    private static final Set<Child> ATTACHED = new LinkedHashSet<>();
    private static boolean exiting;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(Child::stopAttached, "stop-children"));
    }

    private final String name;
    private final Process process;
    private final ProcessId id;
    private final Path log;

    private Child(String name, Process process, Path log) {
        this.name = name;
        this.process = process;
        this.id = ProcessId.of(process.toHandle());
        this.log = log;
    }

    /** Starts a command, appending its output to a log. The name is used in messages. */
    public static Child start(String name, ProcessBuilder command, Path log) {
        synchronized (ATTACHED) {
            if (exiting) {
                throw new InfraException(name + " was not started: the program is exiting");
            }
            try {
                Files.createDirectories(log.toAbsolutePath().getParent());
                command.redirectErrorStream(true).redirectOutput(Redirect.appendTo(log.toFile()));
                Child child = new Child(name, command.start(), log);
                ATTACHED.add(child);
                child.process.getOutputStream().close();
                return child;
            } catch (IOException e) {
                throw new InfraException("cannot start " + name + ": " + e.getMessage(), e);
            }
        }
    }

    public ProcessId id() {
        return id;
    }

    public long pid() {
        return id.pid();
    }

    public boolean isRunning() {
        return process.isAlive();
    }

    /** Reports the end of its log if it has ended. */
    public void requireRunning() {
        if (!isRunning()) {
            throw failure("ended with status " + process.exitValue());
        }
    }

    /** Lets the process outlive this JVM. Keep its {@link #id()} to stop it later. */
    public void detach() {
        synchronized (ATTACHED) {
            ATTACHED.remove(this);
        }
    }

    /** Waits for a condition. If the process ends or time runs out first, stops it and reports the end of its log. */
    public void awaitReady(BooleanSupplier ready, Duration limit) {
        boolean inTime = Waiting.until(() -> !isRunning() || ready.getAsBoolean(), limit);
        requireRunning();
        if (!inTime) {
            throw failure("was not ready within " + limit.toSeconds() + " s");
        }
    }

    /** Waits for the process to end with status 0, or stops it and reports the end of its log. */
    public void awaitSuccess(Duration limit) {
        if (!Waiting.until(() -> !isRunning(), limit)) {
            throw failure("did not finish within " + limit.toSeconds() + " s");
        }
        if (process.exitValue() != 0) {
            throw failure("ended with status " + process.exitValue());
        }
        detach();
    }

    /** Stops the process and whatever it started. */
    @Override
    public void close() {
        List<ProcessId> descendants =
                isRunning() ? process.descendants().map(ProcessId::of).toList() : List.of();
        id.stop();
        descendants.forEach(ProcessId::stop);
        detach();
    }

    private InfraException failure(String what) {
        String tail = logTail();
        close();
        return new InfraException(name + " " + what + "; its log ends:" + tail);
    }

    /** The last lines of its log, each on a line of its own. */
    public String logTail() {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.max(0, Files.size(log) - LOG_TAIL_BYTES));
            List<String> lines = new String(in.readNBytes(LOG_TAIL_BYTES), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
            return lines.stream()
                    .skip(Math.max(0, lines.size() - LOG_TAIL_LINES))
                    .map(line -> "\n  " + Text.printable(line))
                    .collect(Collectors.joining());
        } catch (IOException _) {
            return " (" + log + " cannot be read)";
        }
    }

    /** Stops every process that is still attached, and refuses new ones. Only for a JVM that is exiting. */
    public static void stopAttached() {
        List<Child> children;
        synchronized (ATTACHED) {
            exiting = true;
            children = List.copyOf(ATTACHED);
        }
        try (ExecutorService stoppers = Executors.newVirtualThreadPerTaskExecutor()) {
            children.forEach(child -> stoppers.execute(child::close));
        }
    }
}
