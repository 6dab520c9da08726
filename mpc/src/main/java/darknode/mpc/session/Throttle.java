package darknode.mpc.session;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Lets something happen at most once in a period for each key. The caller bounds the keys. */
public final class Throttle<K> {
    private final Duration period;
    private final Map<K, Instant> next = new HashMap<>();

    public Throttle(Duration period) {
        this.period = period;
    }

    public boolean allows(K key, Instant now) {
        if (now.isBefore(next.getOrDefault(key, now))) {
            return false;
        }
        next.put(key, now.plus(period));
        return true;
    }
}
