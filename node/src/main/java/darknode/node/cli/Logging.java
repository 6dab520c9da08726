package darknode.node.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends logs to standard error. Logback finds this class as a service, which starts faster than reading XML. */
public final class Logging extends ContextAwareBase implements Configurator {
    /** Overrides the configured level. */
    public static final String VARIABLE = "DARKNODE_LOG";

    // Libraries stay at warnings: below that they log whole requests, passwords included.
    private static final String OURS = "darknode";

    private static final AtomicBoolean JSON = new AtomicBoolean();

    public static void setLevel(org.slf4j.event.Level level) {
        setLevel((LoggerContext) LoggerFactory.getILoggerFactory(), Level.convertAnSLF4JLevel(level));
    }

    public static void setJson(boolean wanted) {
        JSON.set(wanted);
    }

    /** For commands that provoke errors on purpose. The variable still overrides it. */
    static void silence() {
        setLevel((LoggerContext) LoggerFactory.getILoggerFactory(), Level.OFF);
    }

    @Override
    public ExecutionStatus configure(LoggerContext logs) {
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setContext(logs);
        encoder.setCharset(StandardCharsets.UTF_8);
        encoder.setLayout(new LogLine(() -> logs.getLogger(OURS).isDebugEnabled(), JSON::get));
        encoder.start();

        ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
        console.setContext(logs);
        console.setTarget("System.err");
        console.setEncoder(encoder);
        console.start();

        logs.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(console);
        logs.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
        setLevel(logs, Level.INFO);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    private static void setLevel(LoggerContext logs, Level level) {
        logs.getLogger(OURS).setLevel(Level.toLevel(System.getenv(VARIABLE), level));
    }
}
