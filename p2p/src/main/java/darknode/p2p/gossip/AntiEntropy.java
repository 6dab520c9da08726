package darknode.p2p.gossip;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.p2p.Limit;
import darknode.p2p.Limits;
import darknode.p2p.Priority;
import darknode.p2p.Protocol;
import darknode.p2p.gossip.SyncMessage.Branch;
import darknode.p2p.gossip.SyncMessage.Compare;
import darknode.p2p.gossip.SyncMessage.Leaf;
import darknode.p2p.gossip.SyncMessage.Same;
import darknode.p2p.overlay.Neighbours;
import darknode.p2p.overlay.Service;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Finds what gossip missed. In each round this node walks down the branches where its {@link IdTree} differs from one
 * member's, and pulls what it lacks. The member that answers keeps no state.
 */
public final class AntiEntropy implements Service {
    private static final int QUESTIONS_IN_FLIGHT = 16;
    /** A round ends once the store has turned down this many more items than it took: it is probably full. */
    private static final int IGNORED_PER_ROUND = 1024;
    /** After rounds that gain nothing, a member is left alone for up to 2^8 intervals. */
    private static final int LONGEST_REST_DOUBLINGS = 8;

    private record Rest(int doublings, long until) {}

    private final class Round {
        final PublicKey peer;
        final Deque<Prefix> toAsk = new ArrayDeque<>(List.of(Prefix.ROOT));
        final Set<Prefix> asked = new HashSet<>();
        final long startedAt = clock.millis();
        final long acceptedBefore = gossiper.accepted();
        final long ignoredBefore = gossiper.ignored();
        long lastActivity = startedAt;
        boolean agreed;

        Round(PublicKey peer) {
            this.peer = peer;
        }

        long gained() {
            return gossiper.accepted() - acceptedBefore;
        }

        boolean isOver(long now) {
            return (toAsk.isEmpty() && asked.isEmpty() && (agreed || gossiper.backlog(peer) == 0))
                    || (!asked.isEmpty() && now - lastActivity >= limits.millis(Limit.PULL_TIMEOUT))
                    || now - startedAt >= limits.millis(Limit.LONGEST_SYNC)
                    || gossiper.ignored() - ignoredBefore - gained() >= IGNORED_PER_ROUND;
        }
    }

    private final Neighbours neighbours;
    private final Gossiper gossiper;
    private final Limits limits;
    private final InstantSource clock;
    private final RandomGenerator random;
    private final Protocol protocol;
    private final Map<PublicKey, Rest> rests = new HashMap<>();
    private @Nullable Round round;
    private long nextRound = Long.MIN_VALUE;

    public AntiEntropy(
            Neighbours neighbours, Gossiper gossiper, Limits limits, InstantSource clock, RandomGenerator random) {
        this.neighbours = neighbours;
        this.gossiper = gossiper;
        this.limits = limits;
        this.clock = clock;
        this.random = random;
        this.protocol = new Protocol(
                SyncMessage.PROTOCOL,
                Priority.BULK,
                SyncMessage.MAX_SIZE,
                limits.get(Limit.GOSSIP_MESSAGES),
                limits.get(Limit.GOSSIP_BYTES),
                4L * QUESTIONS_IN_FLIGHT * SyncMessage.MAX_SIZE,
                false);
    }

    @Override
    public Protocol protocol() {
        return protocol;
    }

    @Override
    public void tick() {
        long now = clock.millis();
        if (round != null && round.isOver(now)) {
            finish(round, now);
        }
        if (round == null && now >= nextRound) {
            round = choosePeer(now).map(Round::new).orElse(null);
        }
        if (round != null) {
            askMore(round);
        }
    }

    @Override
    public void receive(PublicKey sender, Bytes bytes) {
        SyncMessage message = SyncMessage.decode(bytes);
        if (message instanceof Compare question) {
            neighbours.send(sender, protocol, answer(question).encode());
        } else if (round != null && round.peer.equals(sender) && round.asked.remove(message.prefix())) {
            onAnswer(round, message);
        }
    }

    @Override
    public void disconnected(PublicKey peer) {
        rests.remove(peer);
        if (round != null && round.peer.equals(peer)) {
            round = null;
        }
    }

    private SyncMessage answer(Compare question) {
        Prefix prefix = question.prefix();
        IdTree ours = gossiper.inventory().under(prefix);
        if (ours.digest().equals(question.digest())) {
            return new Same(prefix);
        }
        return ours.isLeaf() ? new Leaf(prefix, ours.leafIds()) : new Branch(prefix, ours.branchDigests());
    }

    private void onAnswer(Round round, SyncMessage answer) {
        round.lastActivity = clock.millis();
        switch (answer) {
            case Leaf leaf -> leaf.ids().forEach(id -> gossiper.catchUp(id, round.peer));
            case Branch branch -> descend(round, branch);
            default -> round.agreed = answer.prefix().equals(Prefix.ROOT);
        }
        askMore(round);
    }

    /** Depth first, which bounds the stack; from a random digit, so that rounds cut short do not repeat each other. */
    private void descend(Round round, Branch branch) {
        int first = random.nextInt(Prefix.RADIX);
        for (int i = 0; i < Prefix.RADIX; i++) {
            int digit = (first + i) % Prefix.RADIX;
            Prefix child = branch.prefix().child(digit);
            Bytes32 theirs = branch.digests().get(digit);
            if (!theirs.equals(IdTree.EMPTY_DIGEST) && !theirs.equals(digest(child))) {
                round.toAsk.push(child);
            }
        }
    }

    private void askMore(Round round) {
        while (!round.toAsk.isEmpty() && round.asked.size() < QUESTIONS_IN_FLIGHT && hasRoomForAnswers(round)) {
            Prefix prefix = round.toAsk.pop();
            round.asked.add(prefix);
            round.lastActivity = clock.millis();
            neighbours.send(round.peer, protocol, new Compare(prefix, digest(prefix)).encode());
        }
    }

    private boolean hasRoomForAnswers(Round round) {
        int expected = gossiper.backlog(round.peer) + round.asked.size() * IdTree.LEAF_SIZE;
        return expected <= limits.get(Limit.PULL_BACKLOG) / 4;
    }

    private void finish(Round finished, long now) {
        long interval = limits.millis(Limit.SYNC_INTERVAL);
        if (finished.agreed || finished.gained() > 0) {
            rests.remove(finished.peer);
        } else {
            Rest last = rests.get(finished.peer);
            int doublings = last == null ? 1 : Math.min(last.doublings() + 1, LONGEST_REST_DOUBLINGS);
            rests.put(finished.peer, new Rest(doublings, now + (interval << doublings)));
        }
        round = null;
        nextRound = now + interval;
    }

    private Optional<PublicKey> choosePeer(long now) {
        return neighbours.connectedMembers().sample(limits.get(Limit.FAN_OUT)).stream()
                .filter(peer -> rests.getOrDefault(peer, new Rest(0, now)).until() <= now)
                .findFirst();
    }

    private Bytes32 digest(Prefix prefix) {
        return gossiper.inventory().under(prefix).digest();
    }
}
