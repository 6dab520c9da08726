package darknode.bridge.schedule;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Every schedule that one view of the registry shows, and the times for which that view can be trusted. */
public final class ScheduleHistory {
    public static final ScheduleHistory EMPTY = new ScheduleHistory(Map.of(), Instant.EPOCH, Duration.ZERO);

    private final NavigableMap<Instant, Optional<Schedule>> schedules = new TreeMap<>();
    private final Instant horizon;

    /**
     * Interprets the registry's entries.
     *
     * @param entries each schedule by the time from which it applies
     * @param seenAt the time of the block at which the registry was read
     */
    public ScheduleHistory(Map<Instant, Bytes> entries, Instant seenAt, Duration notice) {
        // A change that this view misses was made after it, so it applies a notice period later at the earliest.
        horizon = seenAt.plus(notice);
        Schedule last = new Schedule(List.of());
        for (Map.Entry<Instant, Bytes> entry : new TreeMap<>(entries).entrySet()) {
            Optional<Schedule> schedule = interpret(entry.getValue(), last);
            schedules.put(entry.getKey(), schedule);
            last = schedule.orElse(last);
        }
    }

    /** The terms in force at a block's time. Empty means abstain: the view is too old, or they cannot be read. */
    public Optional<Terms> termsAt(String asset, Instant time) {
        if (!time.isBefore(horizon)) {
            return Optional.empty();
        }
        return Optional.ofNullable(schedules.floorEntry(time))
                .flatMap(Map.Entry::getValue)
                .flatMap(schedule -> schedule.terms(asset));
    }

    private static Optional<Schedule> interpret(Bytes content, Schedule earlier) {
        try {
            return Optional.of(Schedule.decode(content)).filter(schedule -> schedule.continues(earlier));
        } catch (DecodeException unreadable) {
            return Optional.empty();
        }
    }
}
