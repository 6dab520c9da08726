package darknode.p2p.transport;

import darknode.base.Bytes;
import darknode.base.Text;
import darknode.base.curve.PublicKey;
import darknode.p2p.Limit;
import darknode.p2p.Offender;
import darknode.p2p.Peer;
import darknode.p2p.Protocol;
import darknode.p2p.SendResult;
import darknode.p2p.admission.Blacklist;
import darknode.p2p.flow.Allowance;
import darknode.p2p.overlay.Neighbours;
import darknode.p2p.overlay.Subnet;
import darknode.p2p.wire.Control.Refusal;
import darknode.p2p.wire.Frame;
import darknode.p2p.wire.Introduction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The peers and their links: who may have one, and who hears when one opens or closes. */
final class Switchboard implements Neighbours {
    private static final Refusal FULL = new Refusal("there is no room for another observer", Duration.ofSeconds(10));

    private final Setup setup;
    private final PublicKey self;
    private final NetworkThread thread;
    private final Blacklist blacklist;
    private final long incarnation;
    private final long sendTimeout;
    private final Subscribers subscribers = new Subscribers();
    private final List<Protocol> protocols = new ArrayList<>();
    private final LinkEvents events;
    private final Map<PublicKey, PeerState> peers = new ConcurrentHashMap<>();
    private final Subnet<PublicKey> connectedMembers;
    private final Subnet<PublicKey> connectedObservers;
    private Set<PublicKey> members = Set.of();

    Switchboard(Setup setup, NetworkThread thread, Blacklist blacklist, LinkEvents events) {
        this.events = events;
        this.setup = setup;
        this.self = setup.identity().publicKey();
        this.thread = thread;
        this.blacklist = blacklist;
        this.incarnation = setup.random().nextLong();
        this.sendTimeout = setup.limits().millis(Limit.SEND_TIMEOUT);
        this.connectedMembers = new Subnet<>(setup.random());
        this.connectedObservers = new Subnet<>(setup.random());
        protocols.addAll(setup.protocols());
    }

    /** Before there is any peer. */
    void addProtocol(Protocol protocol) {
        protocols.add(protocol);
    }

    Subscribers subscribers() {
        return subscribers;
    }

    Introduction introduction() {
        return new Introduction(
                Introduction.PEER_LAYER,
                setup.applicationVersion(),
                setup.networkId(),
                self,
                incarnation,
                setup.limits().millis(Limit.IDLE_TIMEOUT),
                protocols.stream().collect(Collectors.toMap(Protocol::number, Protocol::maxSize)));
    }

    /** Safe on any thread, so that a message can be queued for a new member as soon as the application names it. */
    void expect(Set<PublicKey> newMembers) {
        newMembers.stream()
                .filter(key -> !key.equals(self))
                .forEach(key -> peers.compute(key, (_, known) -> {
                    PeerState peer = known != null ? known : newPeer(key);
                    peer.member = true;
                    return peer;
                }));
    }

    void setMembers(Set<PublicKey> members) {
        this.members = members;
        expect(members);
        for (PeerState peer : peers.values()) {
            peer.member = members.contains(peer.key);
            if (!peer.member) {
                peer.outbox.demoted();
            }
            if (peer.link != null) {
                file(peer);
            }
        }
    }

    /** Safe on any thread. */
    CompletionStage<SendResult> enqueue(PublicKey key, Protocol protocol, Bytes message) {
        PeerState peer = peers.get(key);
        if (peer == null || (!peer.member && peer.link == null)) {
            return CompletableFuture.completedFuture(SendResult.UNKNOWN_PEER);
        }
        if (!peer.mayUse(protocol)) {
            return CompletableFuture.completedFuture(SendResult.REFUSED);
        }
        return peer.send(new Frame(protocol.number(), message), setup.clock().millis() + sendTimeout);
    }

    /** Safe on any thread. */
    List<Peer> connectedPeers() {
        return links().map(link -> link.describe(setup.applicationVersion()))
                .sorted(Comparator.comparing(Peer::key))
                .toList();
    }

    boolean isLinked(PublicKey key) {
        return linkTo(key) != null;
    }

    boolean wouldLink(PublicKey key) {
        return !isLinked(key)
                && !key.equals(self)
                && blacklist.timeLeft(Offender.of(key)).isEmpty();
    }

    /** Why a peer that has proved its key may not have a link. Asking on behalf of a banned caller lengthens its ban. */
    Optional<Refusal> screen(PublicKey key, Connection connection) {
        Offender identity = Offender.of(key);
        Optional<Duration> ban = connection.isInbound() ? blacklist.attempt(identity) : blacklist.timeLeft(identity);
        if (ban.isPresent()) {
            return Optional.of(new Refusal("this key is banned", ban.get()));
        }
        boolean fits = isMember(key) || !connection.isInbound() || hasRoomFor(key, connection);
        return fits ? Optional.empty() : Optional.of(FULL);
    }

    /** A peer that dials again after a restart, or long after its link opened, knows that link to be dead. */
    boolean isDuplicate(Introduction peer) {
        Link link = linkTo(peer.key());
        return link != null
                && link.introduction().incarnation() == peer.incarnation()
                && setup.clock().millis() - link.openedAt() < setup.limits().millis(Limit.HANDSHAKE_TIMEOUT);
    }

    Link link(Connection connection, Introduction introduction) {
        Link old = linkTo(introduction.key());
        if (old != null) {
            old.connection().abort();
            unlink(old);
        }
        PeerState peer = peers.computeIfAbsent(introduction.key(), this::newPeer);
        Link link = new Link(connection, peer, introduction, this, thread, setup.clock());
        peer.link = link;
        file(peer);
        // Later, because a failed write can close a connection in the middle of any other work.
        connection.onClose(() -> thread.execute(() -> unlink(link)));
        peer.outbox.linked(introduction.maxSizes());
        events.connected(link.describe(setup.applicationVersion()));
        return link;
    }

    void mismatched(PublicKey key, Refusal refusal) {
        report(key, refusal.reason(), refusal.pause());
    }

    void refusedBy(PublicKey key, Refusal refusal) {
        if (refusal.pause().isPositive()) {
            String reason = "it refuses this node for %d s: %s"
                    .formatted(refusal.pause().toSeconds(), Text.printable(refusal.reason()));
            report(key, reason, refusal.pause());
        }
    }

    /** Bans a key and ends its link. Returns what to tell it. */
    Refusal ban(PublicKey key, String reason) {
        Refusal refusal = new Refusal(Text.printable(reason), blacklist.ban(Offender.of(key)));
        report(key, "banned for %d s: %s".formatted(refusal.pause().toSeconds(), refusal.reason()), Duration.ZERO);
        Link link = linkTo(key);
        if (link != null) {
            expel(link, refusal);
        }
        return refusal;
    }

    /** Ends the links that a ban by the operator covers. */
    void expel(Offender offender, Duration timeLeft) {
        links().filter(link -> offender.equals(Offender.of(link.introduction().key()))
                        || (offender.equals(link.source())
                                && !isMember(link.introduction().key())))
                .toList()
                .forEach(link -> expel(link, new Refusal("banned by the operator", timeLeft)));
    }

    void tick() {
        long now = setup.clock().millis();
        for (PeerState peer : peers.values()) {
            boolean cleared = peer.outbox.expire(now);
            Link link = peer.link;
            if (link == null) {
                forgetIfIdle(peer, now);
                continue;
            }
            link.tick(now);
            if (cleared) {
                link.flushSoon();
            }
        }
    }

    void close() {
        links().toList().forEach(this::unlink);
        peers.values().forEach(peer -> peer.outbox.close());
    }

    @Override
    public PublicKey self() {
        return self;
    }

    @Override
    public boolean isMember(PublicKey key) {
        return members.contains(key);
    }

    @Override
    public Subnet<PublicKey> connectedMembers() {
        return connectedMembers;
    }

    @Override
    public Subnet<PublicKey> connectedObservers() {
        return connectedObservers;
    }

    @Override
    public void send(PublicKey peer, Protocol protocol, Bytes message) {
        if (isLinked(peer)) {
            enqueue(peer, protocol, message);
        }
    }

    @Override
    public void punish(PublicKey peer, String reason) {
        ban(peer, reason);
    }

    private void expel(Link link, Refusal refusal) {
        link.connection().refuse(refusal);
        thread.execute(() -> unlink(link));
    }

    private void unlink(Link link) {
        PeerState peer = peers.get(link.introduction().key());
        if (peer == null || !link.equals(peer.link)) {
            return;
        }
        peer.link = null;
        connectedMembers.remove(peer.key);
        connectedObservers.remove(peer.key);
        peer.allowances.values().forEach(Allowance::revoke);
        peer.outbox.unlinked();
        events.disconnected(peer.key);
    }

    private void file(PeerState peer) {
        (peer.member ? connectedObservers : connectedMembers).remove(peer.key);
        (peer.member ? connectedMembers : connectedObservers).add(peer.key);
    }

    private void forgetIfIdle(PeerState peer, long now) {
        if (!peer.member
                && peers.computeIfPresent(peer.key, (_, known) -> known.canBeForgotten(now) ? null : known) == null) {
            peer.outbox.close();
        }
    }

    private boolean hasRoomFor(PublicKey key, Connection connection) {
        Offender source = Offender.of(connection.remote().getAddress());
        List<PeerState> others = peers.values().stream()
                .filter(peer -> peer.takesObserverPlace() && !peer.key.equals(key))
                .toList();
        long fromSource = others.stream()
                .map(peer -> peer.link)
                .filter(link -> link != null && link.source().equals(source))
                .count();
        return others.size() < setup.limits().get(Limit.OBSERVERS)
                && fromSource < setup.limits().get(Limit.OBSERVERS_PER_SOURCE);
    }

    private void report(PublicKey key, String reason, Duration pause) {
        events.refused(key, isMember(self) && !isMember(key), reason, pause);
    }

    private Stream<Link> links() {
        return peers.values().stream().flatMap(peer -> Stream.ofNullable(peer.link));
    }

    private @Nullable Link linkTo(PublicKey key) {
        PeerState peer = peers.get(key);
        return peer == null ? null : peer.link;
    }

    private PeerState newPeer(PublicKey key) {
        return new PeerState(key, protocols, setup.clock().millis());
    }
}
