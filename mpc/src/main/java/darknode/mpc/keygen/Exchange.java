package darknode.mpc.keygen;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.mpc.dealing.Complaint;
import darknode.mpc.dealing.Opening;
import darknode.mpc.session.Outbox;
import darknode.mpc.session.Self;
import darknode.mpc.session.Throttle;
import darknode.mpc.wire.Message;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Spreads finished sharings among the members, and keeps track of who is up and holds what. */
public final class Exchange {
    private record Served(int peer, Bytes32 sharing) {}

    private final Self self;
    private final Archive archive;
    private final Courier courier;
    private final Map<Integer, List<Bytes32>> holdings = new TreeMap<>();
    private final Throttle<Served> serving;
    private Instant nextRound = Instant.MIN;

    Exchange(Archive archive, Courier courier) {
        this.self = courier.self();
        this.archive = archive;
        this.courier = courier;
        this.serving = new Throttle<>(self.settings().resendAfter().dividedBy(2));
    }

    /** For a member that knows which sharing the registry picked. */
    public static Exchange ofAdopted(
            Self self, KeyTerms terms, Bytes32 sharing, PrivateKey epochKey, Map<Bytes, Bytes> stored, Outbox outbox) {
        Courier courier = new Courier(self, terms.archiveFrame(), outbox);
        return new Exchange(new Archive(terms, new Wanted.Adopted(sharing), epochKey, stored, courier), courier);
    }

    /** The peers that have been heard from since this member started. */
    Set<Integer> heard() {
        return holdings.keySet();
    }

    /** Whether a quorum says that it holds one sharing that every honest member has room for. */
    boolean isSettled() {
        return archive.all().stream()
                .filter(candidate -> archive.countFrom(candidate.record().coordinator()) == 1)
                .anyMatch(candidate ->
                        1 + holdersOf(candidate.hash()) >= self.committee().quorum());
    }

    void add(KeyRecord record) {
        if (archive.add(record)) {
            nextRound = Instant.MIN;
        }
    }

    public void receive(int from, Bytes message, Instant now) {
        courier.frame().open(message, Gossip.CODEC::read).ifPresent(gossip -> handle(from, gossip, now));
    }

    private void handle(int from, Message message, Instant now) {
        switch (message) {
            case Gossip.Holding(List<Bytes32> sharings) -> {
                if (!holdings.containsKey(from) && archive.adopted().isEmpty()) {
                    courier.send(from, holding());
                }
                archive.adopted()
                        .flatMap(archive::get)
                        .ifPresent(own -> courier.send(from, new Gossip.Adopted(own.hash())));
                learn(from, sharings);
            }
            case Gossip.Adopted(Bytes32 sharing) -> learn(from, List.of(sharing));
            case Gossip.Want(Bytes32 sharing) ->
                archive.get(sharing)
                        .filter(_ -> serving.allows(new Served(from, sharing), now))
                        .ifPresent(candidate -> courier.send(from, candidate.record()));
            case KeyRecord record -> add(record);
            case Gossip.Complain(Bytes32 sharing, Complaint complaint) ->
                archive.get(sharing).ifPresent(candidate -> candidate.hear(from, complaint));
            case Gossip.Answer(Bytes32 sharing, Opening opening) ->
                archive.get(sharing).ifPresent(candidate -> candidate.recover(from, opening));
            default -> {}
        }
    }

    public void tick(Instant now) {
        if (now.isBefore(nextRound)) {
            return;
        }
        nextRound = now.plus(self.settings().resendAfter());
        for (Candidate candidate : archive.all()) {
            candidate.deliver();
            candidate.complainIfNeeded();
        }
        Optional<Bytes32> adopted = archive.adopted();
        if (adopted.isEmpty()) {
            courier.broadcast(holding());
        } else if (archive.all().isEmpty()) {
            courier.broadcast(new Gossip.Want(adopted.get()));
        }
    }

    private void learn(int from, List<Bytes32> sharings) {
        holdings.put(from, sharings);
        if (archive.adopted().isEmpty()) {
            sharings.stream()
                    .filter(hash -> archive.get(hash).isEmpty())
                    .forEach(hash -> courier.send(from, new Gossip.Want(hash)));
        }
    }

    private Gossip.Holding holding() {
        return new Gossip.Holding(archive.all().stream().map(Candidate::hash).toList());
    }

    private long holdersOf(Bytes32 hash) {
        return holdings.values().stream()
                .filter(sharings -> sharings.contains(hash))
                .count();
    }
}
