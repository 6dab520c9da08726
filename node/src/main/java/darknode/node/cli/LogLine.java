package darknode.node.cli;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import darknode.base.Text;
import darknode.node.simulation.Simulation;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** One event on one line, so that a stranger's text can neither forge a line nor steer the terminal. */
final class LogLine extends LayoutBase<ILoggingEvent> {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    // Room for several hashes and a cause, but not for a flood.
    private static final int MAX_LENGTH = 2000;

    private final BooleanSupplier showsStacks;
    private final BooleanSupplier json;

    LogLine(BooleanSupplier showsStacks, BooleanSupplier json) {
        this.showsStacks = showsStacks;
        this.json = json;
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        String logger = event.getLoggerName().substring(event.getLoggerName().lastIndexOf('.') + 1);
        String source = event.getMDCPropertyMap().getOrDefault(Simulation.SPEAKER, logger);
        IThrowableProxy failure = event.getThrowableProxy();
        String message = event.getFormattedMessage() + (failure == null ? "" : " (" + summary(failure) + ")");
        Map<String, String> fields = new LinkedHashMap<>();
        Stream.ofNullable(event.getKeyValuePairs())
                .flatMap(List::stream)
                .forEach(pair -> fields.put(pair.key, Text.printable(String.valueOf(pair.value))));
        Line line = new Line(
                TIME.format(event.getInstant()),
                event.getLevel().toString(),
                source,
                Text.printable(message, MAX_LENGTH),
                fields,
                Optional.ofNullable(failure)
                        .filter(_ -> showsStacks.getAsBoolean())
                        .map(LogLine::stack));
        return json.getAsBoolean() ? line.toJson() : line.toText();
    }

    private record Line(
            String time,
            String level,
            String source,
            String message,
            Map<String, String> fields,
            Optional<String> stack) {
        String toText() {
            String pairs = fields.entrySet().stream().map(field -> " " + field).collect(Collectors.joining());
            return "%s %-5s %s: %s%s\n%s".formatted(time, level, source, message, pairs, stack.orElse(""));
        }

        String toJson() {
            ObjectNode json = JsonNodeFactory.instance
                    .objectNode()
                    .put("time", time)
                    .put("level", level)
                    .put("source", source)
                    .put("message", message);
            fields.forEach(json::put);
            stack.ifPresent(lines -> json.put("stack", lines));
            return json + "\n";
        }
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
