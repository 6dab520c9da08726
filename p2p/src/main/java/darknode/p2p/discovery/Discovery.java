package darknode.p2p.discovery;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.p2p.Limit;
import darknode.p2p.Limits;
import darknode.p2p.Member;
import darknode.p2p.PeerAddress;
import darknode.p2p.Priority;
import darknode.p2p.Protocol;
import darknode.p2p.Rate;
import darknode.p2p.discovery.DiscoveryMessage.Ask;
import darknode.p2p.discovery.DiscoveryMessage.Known;
import darknode.p2p.discovery.DiscoveryMessage.Records;
import darknode.p2p.overlay.Neighbours;
import darknode.p2p.overlay.Service;
import darknode.p2p.overlay.Subnet;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** Keeps the newest address record of each member. Others' records are not kept, so made-up keys cannot fill it. */
public final class Discovery implements Service {
    private final PrivateKey identity;
    private final Bytes32 networkId;
    private final Neighbours neighbours;
    private final SequenceStore sequences;
    private final Limits limits;
    private final InstantSource clock;
    private final Protocol protocol;
    /** By compressed key. An expired record stays, unused, so that an older one cannot take its place. */
    private final Map<Bytes, AddressRecord> records = new HashMap<>();

    private Map<PublicKey, Member> members = Map.of();
    private Optional<PeerAddress> ownAddress = Optional.empty();
    private long sequence;
    private long nextRenewal = Long.MIN_VALUE;
    private long nextComparison = Long.MIN_VALUE;

    public Discovery(
            PrivateKey identity,
            Bytes32 networkId,
            Neighbours neighbours,
            SequenceStore sequences,
            Limits limits,
            InstantSource clock) {
        this.identity = identity;
        this.networkId = networkId;
        this.neighbours = neighbours;
        this.sequences = sequences;
        this.limits = limits;
        this.clock = clock;
        this.sequence = sequences.lastSequence();
        this.protocol = new Protocol(
                DiscoveryMessage.PROTOCOL,
                Priority.NORMAL,
                DiscoveryMessage.MAX_SIZE,
                limits.get(Limit.DISCOVERY_MESSAGES),
                new Rate(128 << 10, 512 << 10),
                512 << 10,
                false);
    }

    @Override
    public Protocol protocol() {
        return protocol;
    }

    /** Sets the address in this node's own record, which it issues while it is a member. */
    public void advertise(PeerAddress address) {
        ownAddress = Optional.of(address);
        nextRenewal = Long.MIN_VALUE;
    }

    public void setMembers(Map<PublicKey, Member> members) {
        this.members = members;
        records.values().removeIf(held -> !members.containsKey(held.key()));
        nextRenewal = Long.MIN_VALUE;
        nextComparison = Long.MIN_VALUE;
    }

    /** Where to look for a member: the address that it signed, then the configured one. */
    public List<PeerAddress> addressesOf(PublicKey key) {
        Optional<PeerAddress> configured = Optional.ofNullable(members.get(key)).flatMap(Member::address);
        return Stream.concat(current(key.compressed()).map(AddressRecord::address).stream(), configured.stream())
                .distinct()
                .toList();
    }

    @Override
    public void connected(PublicKey peer) {
        ask(peer);
    }

    @Override
    public void tick() {
        long now = clock.millis();
        if (now >= nextRenewal) {
            nextRenewal = now + limits.millis(Limit.RECORD_LIFETIME) / 3;
            ownAddress.filter(_ -> members.containsKey(neighbours.self())).ifPresent(this::renew);
        }
        if (now >= nextComparison) {
            nextComparison = now + limits.millis(Limit.DISCOVERY_INTERVAL);
            Subnet<PublicKey> connected = neighbours.connectedMembers();
            (connected.isEmpty() ? neighbours.connectedObservers() : connected)
                    .sample(1)
                    .forEach(this::ask);
        }
    }

    @Override
    public void receive(PublicKey sender, Bytes message) {
        switch (DiscoveryMessage.decode(message)) {
            case Ask(List<Known> known) -> answer(sender, known);
            case Records(List<AddressRecord> offered) -> learn(sender, offered);
        }
    }

    /** The number follows the clock as well as the store, so a node that lost its disk still outbids its old record. */
    private void renew(PeerAddress address) {
        sequence = Math.max(sequence + 1, clock.millis());
        sequences.saveSequence(sequence);
        Instant expiry = clock.instant().plus(limits.get(Limit.RECORD_LIFETIME)).truncatedTo(ChronoUnit.SECONDS);
        AddressRecord own = AddressRecord.sign(identity, networkId, sequence, expiry, address);
        records.put(own.key().compressed(), own);
        spread(List.of(own), own.key());
    }

    private void ask(PublicKey peer) {
        List<Known> known = members.keySet().stream()
                .map(key -> new Known(key.compressed(), sequenceOf(key)))
                .toList();
        neighbours.send(peer, protocol, new Ask(known).encode());
    }

    private void answer(PublicKey peer, List<Known> known) {
        known.stream()
                .flatMap(theirs -> current(theirs.key()).filter(ours -> ours.sequence() > theirs.sequence()).stream())
                .distinct()
                .gather(Gatherers.windowFixed(DiscoveryMessage.RECORDS_PER_MESSAGE))
                .forEach(batch -> neighbours.send(peer, protocol, new Records(batch).encode()));
    }

    private void learn(PublicKey sender, List<AddressRecord> offered) {
        List<AddressRecord> news = new ArrayList<>();
        for (AddressRecord next : offered) {
            if (!members.containsKey(next.key()) || next.sequence() <= sequenceOf(next.key()) || hasExpired(next)) {
                continue;
            }
            if (!next.isSignedFor(networkId)) {
                neighbours.punish(sender, "it sent an address record with a bad signature");
                return;
            }
            if (next.key().equals(neighbours.self())) {
                outbid(next);
            } else {
                records.put(next.key().compressed(), next);
                news.add(next);
            }
        }
        // A member's word about itself is news. What came second-hand is on its way to the others already.
        news.removeIf(next -> !next.key().equals(sender));
        if (!news.isEmpty()) {
            spread(news, sender);
        }
    }

    /** This node signed that record in an earlier life, with a clock that was ahead. */
    private void outbid(AddressRecord old) {
        sequence = Math.max(sequence, old.sequence());
        nextRenewal = Long.MIN_VALUE;
    }

    private void spread(List<AddressRecord> news, PublicKey source) {
        neighbours.spread(protocol, new Records(news).encode(), limits.get(Limit.FAN_OUT), source);
    }

    private long sequenceOf(PublicKey key) {
        AddressRecord held = records.get(key.compressed());
        return held == null ? 0 : held.sequence();
    }

    private Optional<AddressRecord> current(Bytes key) {
        return Optional.ofNullable(records.get(key)).filter(held -> !hasExpired(held));
    }

    private boolean hasExpired(AddressRecord held) {
        return !held.expiry().isAfter(clock.instant());
    }
}
