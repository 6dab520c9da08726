package darknode.p2p;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** One setting in {@link Limits}, with its default. docs/peer-layer.md gives the reason for each. */
public final class Limit<T> {
    private static final Duration LONGEST = Duration.ofDays(365);

    /** Connection attempts from one IPv4 address or IPv6 /64; and, counted apart, from each member. */
    public static final Limit<Rate> ATTEMPTS_PER_SOURCE = rate("attempts per source", 4, 32);
    /** Handshakes started with all strangers together. */
    public static final Limit<Rate> STRANGER_HANDSHAKES = rate("stranger handshakes", 100, 200);
    /** Accepted sockets that have not yet sent a TLS ClientHello. One more closes the oldest. */
    public static final Limit<Integer> SILENT_CONNECTIONS = count("silent connections", 512, 1 << 20);
    /** Handshakes under way with all strangers together. */
    public static final Limit<Integer> PENDING_HANDSHAKES = count("pending handshakes", 64, 1 << 20);
    /** Handshakes under way with one source; and, counted apart, with each member. */
    public static final Limit<Integer> PENDING_PER_SOURCE = count("pending handshakes per source", 8, 1 << 20);
    /** Connected peers that are not members. Members are not counted and always fit. */
    public static final Limit<Integer> OBSERVERS = number("observers", Integer.class, 64, 0, 1 << 20);

    public static final Limit<Integer> OBSERVERS_PER_SOURCE = count("observers per source", 8, 1 << 20);
    /** From the start of a connection to the end of its handshake. */
    public static final Limit<Duration> HANDSHAKE_TIMEOUT = time("handshake timeout", Duration.ofSeconds(15));
    /** How long a connection from a banned address has to show that it is a member's. */
    public static final Limit<Duration> BANNED_SOURCE_TIMEOUT = time("banned source timeout", Duration.ofSeconds(1));

    public static final Limit<Duration> BAN = time("ban", Duration.ofSeconds(30));
    /** What an attempt to connect during a ban multiplies the time left by. */
    public static final Limit<Double> BAN_GROWTH = number("ban growth", Double.class, 1.6, 1.0, 1000.0);

    public static final Limit<Duration> LONGEST_BAN = time("longest ban", Duration.ofHours(1));
    public static final Limit<Integer> BLACKLIST_CAPACITY = count("blacklist capacity", 65_536, 65_536);

    /** From {@code send} until the message is handed to a connection, dialling included. */
    public static final Limit<Duration> SEND_TIMEOUT = time("send timeout", Duration.ofSeconds(15));

    public static final Limit<Duration> FIRST_REDIAL = time("first redial", Duration.ofMillis(100));
    public static final Limit<Duration> LONGEST_REDIAL = time("longest redial", Duration.ofSeconds(3));
    /** A link on which nothing arrives for so long is closed. Peers ping at a third of it. */
    public static final Limit<Duration> IDLE_TIMEOUT =
            number("idle timeout", Duration.class, Duration.ofSeconds(30), Duration.ofMillis(300), LONGEST);

    /** How many members, and how many observers, hear of each new item from this node. */
    public static final Limit<Integer> FAN_OUT = count("fan-out", 8, 1024);

    public static final Limit<Integer> CONTENT_SIZE = count("content size", 16 << 10, 1 << 20);
    /** Messages from one peer, for gossip and for anti-entropy each. */
    public static final Limit<Rate> GOSSIP_MESSAGES = rate("gossip messages", 5000, 2000);

    public static final Limit<Rate> GOSSIP_BYTES = rate("gossip bytes", 16 << 20, 2 << 20);
    public static final Limit<Duration> PULL_TIMEOUT = time("pull timeout", Duration.ofSeconds(5));
    /** Unanswered pulls to one peer. */
    public static final Limit<Integer> PULLS_IN_FLIGHT = count("pulls in flight", 64, 1024);
    /** Ids that wait to be pulled from one peer. */
    public static final Limit<Integer> PULL_BACKLOG = count("pull backlog", 4096, 1 << 20);
    /** Pulling pauses while the application has so many items to judge. */
    public static final Limit<Integer> VALIDATIONS = count("validations", 256, 1 << 20);
    /** How long an ignored or removed item is left alone. */
    public static final Limit<Duration> DECLINE_TIME = time("decline time", Duration.ofMinutes(5));

    public static final Limit<Integer> DECLINED_IDS = count("declined ids", 65_536, 1 << 24);
    /** The pause between anti-entropy rounds. */
    public static final Limit<Duration> SYNC_INTERVAL = time("sync interval", Duration.ofSeconds(2));

    public static final Limit<Duration> LONGEST_SYNC = time("longest sync", Duration.ofMinutes(1));

    /** How long this node's address record is valid. It is renewed after a third of that. */
    public static final Limit<Duration> RECORD_LIFETIME =
            number("record lifetime", Duration.class, Duration.ofHours(1), Duration.ofSeconds(3), LONGEST);
    /** The pause between comparisons of address records with a random member. */
    public static final Limit<Duration> DISCOVERY_INTERVAL = time("discovery interval", Duration.ofSeconds(30));

    public static final Limit<Rate> DISCOVERY_MESSAGES = rate("discovery messages", 20, 256);

    private final String name;
    private final Class<T> type;
    private final T fallback;
    private final Consumer<T> check;

    private Limit(String name, Class<T> type, T fallback, Consumer<T> check) {
        this.name = name;
        this.type = type;
        this.fallback = fallback;
        this.check = check;
    }

    private static Limit<Rate> rate(String name, long perSecond, long burst) {
        return new Limit<>(name, Rate.class, new Rate(perSecond, burst), Objects::requireNonNull);
    }

    private static Limit<Integer> count(String name, int fallback, int highest) {
        return number(name, Integer.class, fallback, 1, highest);
    }

    private static Limit<Duration> time(String name, Duration fallback) {
        return number(name, Duration.class, fallback, Duration.ofMillis(1), LONGEST);
    }

    private static <T extends Comparable<T>> Limit<T> number(
            String name, Class<T> type, T fallback, T lowest, T highest) {
        return new Limit<>(name, type, fallback, value -> {
            if (value.compareTo(lowest) < 0 || value.compareTo(highest) > 0) {
                throw new IllegalArgumentException(
                        "the limit '%s' is between %s and %s, not %s".formatted(name, lowest, highest, value));
            }
        });
    }

    T checked(T value) {
        check.accept(value);
        return value;
    }

    T valueIn(Map<Limit<?>, Object> values) {
        return type.cast(values.getOrDefault(this, fallback));
    }

    @Override
    public String toString() {
        return name;
    }
}
