package darknode.node.config;

import darknode.p2p.Limit;
import darknode.p2p.Limits;
import darknode.p2p.Rate;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The {@code p2p.limits} table, which has a key for each constant of {@link Limit}. */
final class PeerLimits {
    private static final Map<String, Limit<?>> BY_KEY = Stream.of(Limit.class.getFields())
            .filter(field -> field.getType() == Limit.class)
            .collect(Collectors.toMap(
                    field -> field.getName().toLowerCase(Locale.ROOT),
                    PeerLimits::constant,
                    (one, _) -> one,
                    TreeMap::new));

    private PeerLimits() {}

    static Limits read(Setting table) {
        table.allowing(BY_KEY.keySet().toArray(String[]::new));
        Limits limits = Limits.defaults();
        for (Map.Entry<String, Setting> entry : table.entries().entrySet()) {
            limits = with(limits, Objects.requireNonNull(BY_KEY.get(entry.getKey())), entry.getValue());
        }
        return limits;
    }

    /** The limits that differ from their defaults, as TOML values by key. */
    static Map<String, String> changes(Limits limits) {
        Map<String, String> changed = new TreeMap<>();
        BY_KEY.forEach((key, limit) -> {
            if (!limits.get(limit).equals(Limits.defaults().get(limit))) {
                changed.put(key, toToml(limits.get(limit)));
            }
        });
        return changed;
    }

    @SuppressWarnings("unchecked") // The value has the class of the limit's default.
    private static <T> Limits with(Limits limits, Limit<T> limit, Setting setting) {
        return setting.checked(() -> limits.with(limit, (T)
                switch (limits.get(limit)) {
                    case Duration _ -> setting.duration();
                    case Rate _ -> rate(setting.allowing("per_second", "burst"));
                    case Double _ -> factor(setting);
                    default -> setting.count(0, Integer.MAX_VALUE);
                }));
    }

    private static Rate rate(Setting rate) {
        return new Rate(
                rate.get("per_second").number(1, Rate.MAX), rate.get("burst").number(1, Rate.MAX));
    }

    private static Double factor(Setting setting) {
        if (setting.value() instanceof Number number) {
            return number.doubleValue();
        }
        throw setting.mistake("expected a number such as 1.6, without quotes");
    }

    private static String toToml(Object value) {
        return switch (value) {
            case Duration time -> "\"" + time.toMillis() + "ms\"";
            case Rate rate -> "{ per_second = " + rate.perSecond() + ", burst = " + rate.burst() + " }";
            default -> value.toString();
        };
    }

    private static Limit<?> constant(Field field) {
        try {
            return (Limit<?>) field.get(null);
        } catch (IllegalAccessException e) {
            throw new LinkageError("a public constant cannot be read", e);
        }
    }
}
