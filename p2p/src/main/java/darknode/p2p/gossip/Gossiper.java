package darknode.p2p.gossip;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.p2p.ContentStore;
import darknode.p2p.ContentStore.Verdict;
import darknode.p2p.Gossip;
import darknode.p2p.Limit;
import darknode.p2p.Limits;
import darknode.p2p.PeerNetwork;
import darknode.p2p.Priority;
import darknode.p2p.Protocol;
import darknode.p2p.gossip.GossipMessage.Announce;
import darknode.p2p.gossip.GossipMessage.Content;
import darknode.p2p.gossip.GossipMessage.Missing;
import darknode.p2p.gossip.GossipMessage.Pull;
import darknode.p2p.gossip.Pulls.Want;
import darknode.p2p.overlay.Neighbours;
import darknode.p2p.overlay.Service;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Push an id, pull the content, validate it, and only then pass it on. Content is pulled from members alone. */
public final class Gossiper implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(Gossiper.class);

    private final Neighbours neighbours;
    private final ContentStore store;
    private final Limits limits;
    private final Executor thread;
    private final Protocol protocol;
    private final Inventory inventory;
    private final Pulls pulls;
    private final Map<Bytes32, Want> validating = new HashMap<>();
    private final AtomicLong announcements = new AtomicLong();
    private final AtomicLong duplicateAnnouncements = new AtomicLong();
    private final AtomicLong contents = new AtomicLong();
    private final AtomicLong duplicateContents = new AtomicLong();
    private long accepted;
    private long ignored;

    /** The store's verdicts come back through {@code thread}, which runs every other call too. */
    public Gossiper(Neighbours neighbours, ContentStore store, Limits limits, InstantSource clock, Executor thread) {
        this.neighbours = neighbours;
        this.store = store;
        this.limits = limits;
        this.thread = thread;
        this.protocol = protocol(limits);
        this.inventory = new Inventory(store, limits, clock);
        this.pulls = new Pulls(limits, clock, (holder, id) -> send(holder, new Pull(id)));
    }

    private static Protocol protocol(Limits limits) {
        int maxSize = limits.get(Limit.CONTENT_SIZE) + GossipMessage.OVERHEAD;
        // Room for the answers to all of a peer's pulls, and as much again for announcements.
        long queueBytes = 2L * maxSize * limits.get(Limit.PULLS_IN_FLIGHT);
        return new Protocol(
                GossipMessage.PROTOCOL,
                Priority.BULK,
                maxSize,
                limits.get(Limit.GOSSIP_MESSAGES),
                limits.get(Limit.GOSSIP_BYTES),
                queueBytes,
                false);
    }

    @Override
    public Protocol protocol() {
        return protocol;
    }

    public void publish(Bytes32 id) {
        inventory.add(id);
        announce(id, neighbours.self());
    }

    public void removed(Bytes32 id) {
        inventory.remove(id);
        inventory.decline(id);
    }

    public CompletionStage<Optional<Bytes>> fetch(Bytes32 id) {
        Optional<Bytes> local = load(id);
        if (local.isPresent()) {
            return CompletableFuture.completedFuture(local);
        }
        return want(id, neighbours.connectedMembers().sample(PeerNetwork.MAX_MEMBERS))
                .result
                .copy();
    }

    @Override
    public void receive(PublicKey sender, Bytes message) {
        switch (GossipMessage.decode(message)) {
            case Announce(Bytes32 id) -> onAnnounce(sender, id);
            case Pull(Bytes32 id) -> onPull(sender, id);
            case Content(Bytes content) -> onContent(sender, content);
            case Missing(Bytes32 id) -> onMissing(sender, id);
        }
    }

    @Override
    public void tick() {
        if (pulls.isIdle()) {
            return;
        }
        pulls.expire();
        if (hasRoomToValidate()) {
            pulls.askMore();
        }
    }

    @Override
    public void connected(PublicKey peer) {
        pulls.connected(peer);
    }

    @Override
    public void disconnected(PublicKey peer) {
        pulls.disconnected(peer);
    }

    /** Safe on any thread. */
    public Gossip.Traffic traffic() {
        return new Gossip.Traffic(
                announcements.get(), duplicateAnnouncements.get(), contents.get(), duplicateContents.get());
    }

    Inventory inventory() {
        return inventory;
    }

    /** Pulls an item that anti-entropy found, without announcing it: the others have it already. */
    void catchUp(Bytes32 id, PublicKey holder) {
        if (inventory.wants(id)) {
            want(id, List.of(holder));
        }
    }

    /** Items that are still to come from a peer, or still to be judged. */
    int backlog(PublicKey peer) {
        return pulls.backlog(peer) + validating.size();
    }

    long accepted() {
        return accepted;
    }

    long ignored() {
        return ignored;
    }

    private void onAnnounce(PublicKey sender, Bytes32 id) {
        announcements.incrementAndGet();
        if (has(id) || pulls.isWanted(id)) {
            duplicateAnnouncements.incrementAndGet();
        }
        if (neighbours.isMember(sender) && inventory.wants(id)) {
            want(id, List.of(sender)).announced = true;
        }
    }

    private void onPull(PublicKey sender, Bytes32 id) {
        Optional<Bytes> content = inventory.holds(id) ? load(id) : Optional.empty();
        boolean sendable = content.isPresent() && content.get().size() <= limits.get(Limit.CONTENT_SIZE);
        send(sender, sendable ? new Content(content.get()) : new Missing(id));
    }

    private void onContent(PublicKey sender, Bytes content) {
        Bytes32 id = Gossip.idOf(content);
        if (!pulls.answered(sender, id)) {
            neighbours.punish(sender, "it sent content that nobody asked for");
            return;
        }
        Want want = pulls.take(id);
        contents.incrementAndGet();
        if (has(id)) {
            duplicateContents.incrementAndGet();
            want.result.complete(Optional.of(content));
        } else {
            validating.put(id, want);
            offer(id, content).thenAcceptAsync(verdict -> onVerdict(sender, want, content, verdict), thread);
        }
        askMore(sender);
    }

    private void onMissing(PublicKey sender, Bytes32 id) {
        if (pulls.answered(sender, id)) {
            pulls.missing(sender, id).ifPresent(this::askMore);
            askMore(sender);
        }
    }

    private void onVerdict(PublicKey sender, Want want, Bytes content, Verdict verdict) {
        validating.remove(want.id);
        if (verdict == Verdict.ACCEPT) {
            accepted++;
            inventory.add(want.id);
            if (want.announced) {
                announce(want.id, sender);
            }
        } else {
            ignored++;
            inventory.decline(want.id);
        }
        if (verdict == Verdict.INVALID) {
            neighbours.punish(sender, "it sent invalid content");
        }
        askMore(sender);
        want.result.complete(verdict == Verdict.ACCEPT ? Optional.of(content) : Optional.empty());
    }

    private boolean has(Bytes32 id) {
        return inventory.holds(id) || validating.containsKey(id);
    }

    private Want want(Bytes32 id, List<PublicKey> holders) {
        Want arrived = validating.get(id);
        if (arrived != null) {
            return arrived;
        }
        Want want = pulls.want(id, holders);
        holders.forEach(this::askMore);
        return want;
    }

    private void askMore(PublicKey holder) {
        if (hasRoomToValidate()) {
            pulls.askMore(holder);
        }
    }

    private boolean hasRoomToValidate() {
        return validating.size() < limits.get(Limit.VALIDATIONS);
    }

    private void announce(Bytes32 id, PublicKey source) {
        if (neighbours.isMember(neighbours.self())) {
            neighbours.spread(protocol, new Announce(id).encode(), limits.get(Limit.FAN_OUT), source);
        }
    }

    private void send(PublicKey peer, GossipMessage message) {
        neighbours.send(peer, protocol, message.encode());
    }

    // A failure of our own store, even a DecodeException, is never the peer's fault.
    private CompletionStage<Verdict> offer(Bytes32 id, Bytes content) {
        return CompletableFuture.completedStage(id)
                .thenCompose(_ -> store.offer(id, content))
                .exceptionally(failure -> {
                    LOG.warn("The content store failed to judge {}: {}", id, failure.toString());
                    return Verdict.IGNORE;
                });
    }

    private Optional<Bytes> load(Bytes32 id) {
        try {
            Optional<Bytes> content = store.load(id);
            if (content.isEmpty()) {
                // It may have been deleted without notice; if it was lost, anti-entropy now brings it back.
                inventory.remove(id);
            }
            return content;
        } catch (RuntimeException e) {
            LOG.warn("The content store failed to load {}: {}", id, e.toString());
            return Optional.empty();
        }
    }
}
