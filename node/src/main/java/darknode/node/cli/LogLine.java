package darknode.node.cli;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import darknode.base.Text;
import darknode.node.simulation.Simulation;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** One event on one line, so that a stranger's text can neither forge a line nor steer the terminal. */
final class LogLine extends LayoutBase<ILoggingEvent> {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    // Room for several hashes and a cause, but not for a flood.
    private static final int MAX_LENGTH = 2000;

    private final BooleanSupplier showsStacks;

    LogLine(BooleanSupplier showsStacks) {
        this.showsStacks = showsStacks;
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        String logger = event.getLoggerName().substring(event.getLoggerName().lastIndexOf('.') + 1);
        String source = event.getMDCPropertyMap().getOrDefault(Simulation.SPEAKER, logger);
        IThrowableProxy failure = event.getThrowableProxy();
        String message = event.getFormattedMessage() + (failure == null ? "" : " (" + summary(failure) + ")");
        String line = "%s %-5s %s: %s\n"
                .formatted(
                        TIME.format(event.getInstant()), event.getLevel(), source, Text.printable(message, MAX_LENGTH));
        return failure != null && showsStacks.getAsBoolean() ? line + stack(failure) : line;
    }

    private static String summary(IThrowableProxy failure) {
        return failure.getClassName() + (failure.getMessage() == null ? "" : ": " + failure.getMessage());
    }

    private static String stack(IThrowableProxy failure) {
        return ThrowableProxyUtil.asString(failure)
                .lines()
                .map(line -> "    " + Text.printable(line.strip()) + "\n")
                .collect(Collectors.joining());
    }
}
