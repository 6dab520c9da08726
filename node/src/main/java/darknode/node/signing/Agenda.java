package darknode.node.signing;

import darknode.base.Bytes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Decides when this member coordinates each piece of work: at once if it ranks first, otherwise after a wait. */
final class Agenda {
    private static final Duration STEP_IN = Duration.ofSeconds(4);
    // While the committee is busy signing, those ahead are probably just working through a burst.
    private static final Duration STEP_IN_WHEN_BUSY = Duration.ofSeconds(60);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
    private static final int MAX_RETRY_DOUBLINGS = 4;
    // Larger batches save little more CPU, and would keep a busy committee silent for longer than STEP_IN.
    private static final int BATCH = 64;
    private static final int MAX_UNDER_WAY = 2 * BATCH;

    private final ToIntFunction<Bytes> rank;
    private final Map<String, Map<Bytes, Item>> byTopic = new TreeMap<>();
    private final Map<Bytes, Item> underWay = new HashMap<>();
    private Instant lastSignature = Instant.EPOCH;

    Agenda(ToIntFunction<Bytes> rank) {
        this.rank = rank;
    }

    /** Replaces a topic's work. What was there before keeps its place in line. */
    void set(String topic, List<Work> open, Instant now) {
        Map<Bytes, Item> before = byTopic.getOrDefault(topic, Map.of());
        Map<Bytes, Item> after = new LinkedHashMap<>();
        for (Work work : open) {
            Item known = before.get(work.id());
            Item item = known == null ? new Item(work, now, rank.applyAsInt(work.id())) : known;
            item.work = work;
            after.put(work.id(), item);
        }
        byTopic.put(topic, after);
    }

    /** The requests to make now. Each intent must come back through {@link #signed} or {@link #failed}. */
    List<List<Bytes>> takeDue(Instant now) {
        List<List<Bytes>> requests = new ArrayList<>();
        List<Bytes> batch = new ArrayList<>();
        items().forEachOrdered(item -> {
            boolean hasRoom = item.work.alone() || (batch.size() < BATCH && underWay.size() < MAX_UNDER_WAY);
            if (!hasRoom || !isDue(item, now)) {
                return;
            }
            if (item.work.alone()) {
                requests.add(List.of(start(item)));
            } else {
                batch.add(start(item));
            }
        });
        if (!batch.isEmpty()) {
            requests.add(batch);
        }
        return requests;
    }

    void signed(Bytes intent, Instant now) {
        lastSignature = now;
        // Normally the work is gone at the next review. If the result could not be used, it is tried again later.
        retryLater(intent, now);
    }

    void failed(Bytes intent, String reason, Instant now) {
        retryLater(intent, now).ifPresent(item -> {
            item.failure = Optional.of(reason);
        });
    }

    Optional<String> lastFailure(String topic) {
        return byTopic.getOrDefault(topic, Map.of()).values().stream()
                .flatMap(item -> item.failure.stream())
                .findFirst();
    }

    private Optional<Item> retryLater(Bytes intent, Instant now) {
        Optional<Item> ended = Optional.ofNullable(underWay.remove(intent));
        ended.ifPresent(item -> {
            item.requested = false;
            item.since = now.plus(FIRST_RETRY.multipliedBy(1L << Math.min(item.attempts++, MAX_RETRY_DOUBLINGS)));
            item.rank = rank.applyAsInt(item.work.id());
        });
        return ended;
    }

    private Stream<Item> items() {
        return byTopic.values().stream().flatMap(items -> items.values().stream());
    }

    private Bytes start(Item item) {
        item.requested = true;
        underWay.put(item.work.intent(), item);
        return item.work.intent();
    }

    private boolean isDue(Item item, Instant now) {
        Instant quietSince = lastSignature.isAfter(item.since) ? lastSignature : item.since;
        return !item.requested
                && (hasWaited(STEP_IN, item.rank, quietSince, now)
                        || hasWaited(STEP_IN_WHEN_BUSY, item.rank, item.since, now))
                && !underWay.containsKey(item.work.intent());
    }

    /** In whole seconds, because this runs for every open item at every tick and multiplying a duration is slow. */
    private static boolean hasWaited(Duration turn, int turns, Instant since, Instant now) {
        return !now.isBefore(since.plusSeconds(turn.toSeconds() * turns));
    }

    private static final class Item {
        Work work;
        Instant since;
        int rank;
        int attempts;
        boolean requested;
        Optional<String> failure = Optional.empty();

        Item(Work work, Instant since, int rank) {
            this.work = work;
            this.since = since;
            this.rank = rank;
        }
    }
}
