package darknode.p2p;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** An immutable value for every {@link Limit}: {@code Limits.defaults().with(Limit.BAN, Duration.ofMinutes(1))}. */
public final class Limits {
    private final Map<Limit<?>, Object> changed;

    private Limits(Map<Limit<?>, Object> changed) {
        this.changed = Map.copyOf(changed);
    }

    public static Limits defaults() {
        return new Limits(Map.of());
    }

    public <T> Limits with(Limit<T> limit, T value) {
        Map<Limit<?>, Object> values = new HashMap<>(changed);
        values.put(limit, limit.checked(value));
        values.remove(limit, defaults().get(limit));
        return new Limits(values);
    }

    public <T> T get(Limit<T> limit) {
        return limit.valueIn(changed);
    }

    public long millis(Limit<Duration> limit) {
        return get(limit).toMillis();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Limits that && changed.equals(that.changed);
    }

    @Override
    public int hashCode() {
        return changed.hashCode();
    }

    @Override
    public String toString() {
        return "the default limits" + (changed.isEmpty() ? "" : ", except " + changed);
    }
}
