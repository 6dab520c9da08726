package darknode.node.policy;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.node.table.Format;
import darknode.node.table.Space;
import darknode.node.table.Table;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;

/** What has been approved in the last 24 hours. */
final class DailyUse {
    private static final Duration WINDOW = Duration.ofHours(24);

    private final Table<Bytes32, Use> stored;
    private final SequencedMap<Bytes32, Use> oldestFirst = new LinkedHashMap<>();
    // The same tokens can cross many times a day, so this may outgrow an amount.
    private BigInteger total = BigInteger.ZERO;

    private record Use(Instant at, Amount amount) {}

    DailyUse(Space space) {
        stored = space.table(
                "used",
                Format.HASH,
                new Format<>(
                        (use, out) -> out.time(use.at()).amount(use.amount()), in -> new Use(in.time(), in.amount())));
        stored.all().entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getValue().at()))
                .forEach(entry -> count(entry.getKey(), entry.getValue()));
    }

    Amount at(Instant now) {
        while (!oldestFirst.isEmpty()
                && !now.isBefore(oldestFirst.firstEntry().getValue().at().plus(WINDOW))) {
            Map.Entry<Bytes32, Use> oldest = oldestFirst.pollFirstEntry();
            stored.remove(oldest.getKey());
            total = total.subtract(oldest.getValue().amount().units());
        }
        return Amount.upToMax(total);
    }

    /** An approval that is taken back still counts, since it may have been signed. */
    void add(Bytes32 id, Amount amount, Instant now) {
        if (!oldestFirst.containsKey(id)) {
            Use use = new Use(now.truncatedTo(ChronoUnit.SECONDS), amount);
            stored.put(id, use);
            count(id, use);
        }
    }

    private void count(Bytes32 id, Use use) {
        oldestFirst.put(id, use);
        total = total.add(use.amount().units());
    }
}
