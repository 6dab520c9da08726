package darknode.p2p.gossip;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.p2p.Limit;
import darknode.p2p.Limits;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Asks for each wanted id from one holder at a time, and turns to the next when that one fails. */
final class Pulls {
    /** An answer is still taken after its pull timed out, until its holder is this many full windows behind. */
    private static final int REMEMBERED_WINDOWS = 64;

    /** An item on its way, however many callers and peers have named it. */
    static final class Want {
        final Bytes32 id;
        final CompletableFuture<Optional<Bytes>> result = new CompletableFuture<>();
        /** Whether it is news to pass on, rather than something that only this node had missed. */
        boolean announced;
        /** The first is being asked. */
        private final SequencedSet<PublicKey> holders = new LinkedHashSet<>();

        Want(Bytes32 id) {
            this.id = id;
        }
    }

    private static final class Holder {
        final SequencedSet<Want> waiting = new LinkedHashSet<>();
        final SequencedMap<Want, Long> deadlines = new LinkedHashMap<>();
        final Deque<Bytes32> unanswered = new ArrayDeque<>();

        int backlog() {
            return waiting.size() + deadlines.size();
        }
    }

    private final Limits limits;
    private final InstantSource clock;
    private final BiConsumer<PublicKey, Bytes32> ask;
    private final Map<Bytes32, Want> wants = new HashMap<>();
    private final Map<PublicKey, Holder> holders = new HashMap<>();

    Pulls(Limits limits, InstantSource clock, BiConsumer<PublicKey, Bytes32> ask) {
        this.limits = limits;
        this.clock = clock;
        this.ask = ask;
    }

    /** Notes who may have an item. If none of them has room in its backlog, the want ends empty at once. */
    Want want(Bytes32 id, List<PublicKey> candidates) {
        Want known = wants.get(id);
        Want want = known != null ? known : new Want(id);
        want.holders.addAll(candidates);
        if (known == null) {
            wants.put(id, want);
            assign(want);
        }
        return want;
    }

    boolean isIdle() {
        return wants.isEmpty();
    }

    boolean isWanted(Bytes32 id) {
        return wants.containsKey(id);
    }

    int backlog(PublicKey peer) {
        Holder holder = holders.get(peer);
        return holder == null ? 0 : holder.backlog();
    }

    /** Sends the pulls that there is room for. */
    void askMore(PublicKey peer) {
        Holder holder = holders.get(peer);
        while (holder != null
                && !holder.waiting.isEmpty()
                && holder.deadlines.size() < limits.get(Limit.PULLS_IN_FLIGHT)) {
            Want want = holder.waiting.removeFirst();
            holder.deadlines.put(want, clock.millis() + limits.millis(Limit.PULL_TIMEOUT));
            holder.unanswered.addLast(want.id);
            if (holder.unanswered.size() > REMEMBERED_WINDOWS * limits.get(Limit.PULLS_IN_FLIGHT)) {
                holder.unanswered.removeFirst();
            }
            ask.accept(peer, want.id);
        }
    }

    void askMore() {
        holders.keySet().forEach(this::askMore);
    }

    /** Ticks off an answer, and returns whether it was asked for. */
    boolean answered(PublicKey peer, Bytes32 id) {
        Holder holder = holders.get(peer);
        return holder != null && holder.unanswered.removeFirstOccurrence(id);
    }

    /** Stops asking for an item, and hands its want to the caller to complete. */
    Want take(Bytes32 id) {
        Want want = wants.remove(id);
        if (want == null) {
            return new Want(id);
        }
        withdraw(want);
        return want;
    }

    /** Returns the holder whose turn it now is, if the item has moved on to one. */
    Optional<PublicKey> missing(PublicKey peer, Bytes32 id) {
        Want want = wants.get(id);
        if (want == null || !want.holders.getFirst().equals(peer)) {
            return Optional.empty();
        }
        tryNextHolder(want);
        return want.holders.stream().findFirst();
    }

    /** A holder that lets one pull time out loses its whole backlog, which would only wait for the same fate. */
    void expire() {
        long now = clock.millis();
        holders.values().stream()
                .filter(holder -> !holder.deadlines.isEmpty()
                        && holder.deadlines.firstEntry().getValue() <= now)
                .toList()
                .forEach(this::reassign);
    }

    void connected(PublicKey peer) {
        holders.put(peer, new Holder());
    }

    void disconnected(PublicKey peer) {
        Holder holder = holders.remove(peer);
        if (holder != null) {
            reassign(holder);
        }
    }

    private void reassign(Holder holder) {
        Stream.concat(holder.deadlines.keySet().stream(), holder.waiting.stream())
                .toList()
                .forEach(this::tryNextHolder);
    }

    private void tryNextHolder(Want want) {
        withdraw(want);
        want.holders.removeFirst();
        assign(want);
    }

    private void withdraw(Want want) {
        Holder holder = holders.get(want.holders.getFirst());
        if (holder != null) {
            holder.waiting.remove(want);
            holder.deadlines.remove(want);
        }
    }

    private void assign(Want want) {
        for (; !want.holders.isEmpty(); want.holders.removeFirst()) {
            Holder holder = holders.get(want.holders.getFirst());
            if (holder != null && holder.backlog() < limits.get(Limit.PULL_BACKLOG)) {
                holder.waiting.add(want);
                return;
            }
        }
        wants.remove(want.id);
        want.result.complete(Optional.empty());
    }
}
