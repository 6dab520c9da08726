package darknode.p2p.flow;

import darknode.p2p.Protocol;
import darknode.p2p.Rate;
import darknode.p2p.SendResult;
import darknode.p2p.wire.Control.Credit;
import darknode.p2p.wire.Frame;
import darknode.p2p.wire.FrameDecoder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/**
 * The messages that wait for one peer: a bounded queue for each protocol. Any thread may add to it. Results are
 * completed outside its lock, because completing one runs the application's code.
 */
public final class Outbox {
    /** About what a queued message costs besides its payload, so that empty ones are bounded too. */
    private static final int OVERHEAD = 96;

    /** A queued message. */
    public record Letter(Frame frame, long deadline, CompletableFuture<SendResult> result) {
        int size() {
            return frame.payload().size();
        }
    }

    private static final class Lane {
        final Protocol protocol;
        final Deque<Letter> letters = new ArrayDeque<>();
        long queuedBytes;
        int acceptedSize = Integer.MAX_VALUE;
        long messageCredit;
        long byteCredit;

        Lane(Protocol protocol) {
            this.protocol = protocol;
        }

        boolean isFirstCancelled() {
            return !letters.isEmpty() && letters.getFirst().result().isDone();
        }

        Letter removeFirst() {
            Letter letter = letters.removeFirst();
            queuedBytes -= letter.size() + OVERHEAD;
            return letter;
        }

        void moveTo(List<Letter> removed, Predicate<Letter> test) {
            for (int left = letters.size(); left > 0; left--) {
                Letter letter = removeFirst();
                if (test.test(letter)) {
                    removed.add(letter);
                } else {
                    add(letter);
                }
            }
        }

        void add(Letter letter) {
            letters.addLast(letter);
            queuedBytes += letter.size() + OVERHEAD;
        }
    }

    /** In order of priority. */
    private final Map<Integer, Lane> lanes = new LinkedHashMap<>();

    private boolean closed;
    /** Lets the timer pass over an empty outbox without looking at its lanes. */
    private volatile boolean knownEmpty = true;

    public Outbox(Collection<Protocol> protocols) {
        protocols.stream()
                .sorted(Comparator.comparing(Protocol::priority))
                .forEach(protocol -> lanes.put(protocol.number(), new Lane(protocol)));
    }

    public synchronized CompletableFuture<SendResult> add(Frame frame, long deadline) {
        Lane lane = lanes.get(frame.protocol());
        int size = frame.payload().size();
        if (closed) {
            return CompletableFuture.completedFuture(SendResult.CLOSED);
        }
        if (lane == null || size > lane.acceptedSize) {
            return CompletableFuture.completedFuture(SendResult.REFUSED);
        }
        if (lane.queuedBytes + size > lane.protocol.queueBytes()) {
            return CompletableFuture.completedFuture(SendResult.QUEUE_FULL);
        }
        Letter letter = new Letter(frame, deadline, new CompletableFuture<>());
        lane.add(letter);
        knownEmpty = false;
        return letter.result();
    }

    /** Takes the most urgent message that there is credit for. */
    public synchronized Optional<Letter> next() {
        for (Lane lane : lanes.values()) {
            while (lane.isFirstCancelled()) {
                lane.removeFirst();
            }
            Letter first = lane.letters.peekFirst();
            if (first != null
                    && lane.messageCredit > 0
                    && first.size() <= Math.min(lane.byteCredit, lane.acceptedSize)) {
                lane.messageCredit--;
                lane.byteCredit -= first.size();
                return Optional.of(lane.removeFirst());
            }
        }
        return Optional.empty();
    }

    public synchronized void credit(Credit credit) {
        Lane lane = lanes.get(credit.protocol());
        if (lane != null) {
            lane.messageCredit = Math.min(Rate.MAX, lane.messageCredit + credit.messages());
            lane.byteCredit = Math.min(Rate.MAX, lane.byteCredit + credit.bytes());
        }
    }

    /** Learns what the peer takes, and refuses the queued messages that it does not. */
    public void linked(Map<Integer, Integer> maxSizes) {
        IntUnaryOperator accepted = protocol -> maxSizes.getOrDefault(protocol, FrameDecoder.FORBIDDEN);
        synchronized (this) {
            lanes.forEach((protocol, lane) -> lane.acceptedSize = accepted.applyAsInt(protocol));
        }
        drop(letter -> letter.size() > accepted.applyAsInt(letter.frame().protocol()), SendResult.REFUSED);
    }

    /** The application's messages wait for the next link. The peer layer's own would be answers to nothing there. */
    public void unlinked() {
        synchronized (this) {
            for (Lane lane : lanes.values()) {
                lane.acceptedSize = Integer.MAX_VALUE;
                lane.messageCredit = 0;
                lane.byteCredit = 0;
            }
        }
        drop(letter -> letter.frame().protocol() > Protocol.LAST_APPLICATION_NUMBER, SendResult.CLOSED);
    }

    /** Returns whether anything was removed, which may have cleared the way for a smaller message. */
    public boolean expire(long now) {
        if (knownEmpty) {
            return false;
        }
        List<Letter> late = new ArrayList<>();
        synchronized (this) {
            for (Lane lane : lanes.values()) {
                while (lane.isFirstCancelled()
                        || (!lane.letters.isEmpty() && lane.letters.getFirst().deadline() <= now)) {
                    late.add(lane.removeFirst());
                }
            }
            knownEmpty = lanes.values().stream().allMatch(lane -> lane.letters.isEmpty());
        }
        late.forEach(letter -> letter.result().complete(SendResult.TIMED_OUT));
        return !late.isEmpty();
    }

    /** Refuses what waits on members-only protocols, for a peer that is a member no more. */
    public void demoted() {
        drop(
                letter -> Objects.requireNonNull(lanes.get(letter.frame().protocol()))
                        .protocol
                        .membersOnly(),
                SendResult.REFUSED);
    }

    public void close() {
        synchronized (this) {
            closed = true;
        }
        drop(_ -> true, SendResult.CLOSED);
    }

    private void drop(Predicate<Letter> test, SendResult result) {
        List<Letter> dropped = new ArrayList<>();
        synchronized (this) {
            lanes.values().forEach(lane -> lane.moveTo(dropped, test));
        }
        dropped.forEach(letter -> letter.result().complete(result));
    }
}
