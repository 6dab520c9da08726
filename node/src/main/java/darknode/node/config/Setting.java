package darknode.node.config;

import darknode.base.Amount;
import darknode.base.Text;
import darknode.node.files.TextFile;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A value in a TOML or JSON file, which knows where it stands so that it can report its own mistakes. Messages never
 * quote a value, because URLs hold passwords.
 *
 * @param value a {@link String}, a {@link Long}, a {@link Boolean}, a {@link Table}, {@link Items}, or something no setting takes
 */
record Setting(Path file, int line, String key, Object value) {
    /** The line of a setting that came from a variable, whose name is then the key. */
    static final int ENVIRONMENT = 0;

    private static final Pattern PADDING = Pattern.compile("^\\h+|\\h+$");

    private static final Pattern TIME = Pattern.compile("([0-9]{1,12}) ?(ms|s|m|h)");

    record Table(Map<String, Setting> entries) {}

    record Items(List<Setting> items) {}

    static String childKey(String parent, String name) {
        return parent.isEmpty() ? name : parent + "." + name;
    }

    Map<String, Setting> entries() {
        if (value instanceof Table table) {
            return table.entries();
        }
        throw mistake("expected a table of keys and values");
    }

    /** Refuses any other key. */
    Setting allowing(String... known) {
        entries().forEach((name, entry) -> {
            if (!List.of(known).contains(name)) {
                throw entry.mistake("unknown key; " + Suggestions.forName(name, List.of(known)));
            }
        });
        return this;
    }

    Optional<Setting> find(String name) {
        return Optional.ofNullable(entries().get(name));
    }

    Setting get(String name) {
        return find(name)
                .orElseThrow(
                        () -> new Setting(file, line, childKey(key, name), value).mistake("missing; add this key"));
    }

    /** A table that may be left out, and is then empty. */
    Setting section(String name) {
        return find(name).orElseGet(() -> new Setting(file, line, childKey(key, name), new Table(Map.of())));
    }

    <T> List<T> list(Function<Setting, T> reader) {
        if (value instanceof Items list) {
            return list.items().stream().map(reader).toList();
        }
        throw mistake("expected a list in square brackets");
    }

    /** Without the spaces that pasting leaves around a value. */
    String text() {
        if (!(value instanceof String text)) {
            throw mistake("expected text in double quotes");
        }
        if (TextFile.isGarbled(text)) {
            throw mistake("has characters that cannot be read; save the file as UTF-8");
        }
        return PADDING.matcher(text).replaceAll("");
    }

    <T> T text(Function<String, T> parser) {
        return checked(() -> parser.apply(text()));
    }

    long number(long min, long max) {
        if (value instanceof Long number && number >= min && number <= max) {
            return number;
        }
        throw mistake("expected a whole number from %d to %d, without quotes".formatted(min, max));
    }

    /** In quotes, since TOML's own decimals are floating point. */
    Amount coins(int decimals) {
        if (!(value instanceof String)) {
            throw mistake("expected a number of coins in double quotes, such as \"0.5\"");
        }
        return text(coins -> Amount.parseCoins(coins, decimals));
    }

    boolean flag() {
        if (value instanceof Boolean flag) {
            return flag;
        }
        throw mistake("expected true or false, without quotes");
    }

    Duration duration() {
        return findDuration().orElseThrow(() -> mistake("expected a time such as \"30s\", in ms, s, m or h"));
    }

    Optional<Duration> findDuration() {
        return Optional.of(TIME.matcher(value instanceof String ? text() : ""))
                .filter(Matcher::matches)
                .map(parts -> Duration.of(
                        Long.parseLong(parts.group(1)),
                        switch (parts.group(2)) {
                            case "ms" -> ChronoUnit.MILLIS;
                            case "s" -> ChronoUnit.SECONDS;
                            case "m" -> ChronoUnit.MINUTES;
                            default -> ChronoUnit.HOURS;
                        }));
    }

    int count(int min, int max) {
        return Math.toIntExact(number(min, max));
    }

    /** Reports a constructor's refusal as a mistake in this setting. */
    <T> T checked(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (IllegalArgumentException e) {
            throw mistake(String.valueOf(e.getMessage()));
        }
    }

    ConfigException mistake(String problem) {
        String place = key.isEmpty() ? "" : Text.printable(key) + ": ";
        return new ConfigException(
                (line == ENVIRONMENT ? "" : file + ":" + line + ": ") + place + Text.printable(problem));
    }
}
