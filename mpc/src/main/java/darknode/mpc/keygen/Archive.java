package darknode.mpc.keygen;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.mpc.Committee;
import darknode.mpc.Effect;
import darknode.mpc.sharing.Challenge;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The finished sharings of one epoch that this member stores. */
final class Archive {
    // An honest coordinator makes one. A second is kept because it shows that the coordinator cannot be relied on.
    static final int MAX_PER_COORDINATOR = 2;
    static final int MAX_SHARINGS = MAX_PER_COORDINATOR * Committee.MAX_SIZE;

    private static final int VERSION = 1;

    private final KeyTerms terms;
    private final Wanted wanted;
    private final PrivateKey epochKey;
    private final Courier courier;
    // Covers the network and the epoch's number alone, so that it also finds what rival committees left.
    private final Bytes prefix;
    private final Map<Bytes32, Candidate> candidates = new TreeMap<>();

    Archive(KeyTerms terms, Wanted wanted, PrivateKey epochKey, Map<Bytes, Bytes> stored, Courier courier) {
        terms.checkOwn(courier.self(), epochKey);
        this.terms = terms;
        this.wanted = wanted;
        this.epochKey = epochKey;
        this.courier = courier;
        this.prefix = new Challenge("archive")
                .add(
                        terms.context(),
                        (context, out) -> out.bytes32(context.network()).number(context.epoch()))
                .toHash()
                .bytes();
        new TreeMap<>(stored).forEach((name, value) -> {
            if (name.startsWith(prefix) && !value.isEmpty()) {
                load(name, value);
            }
        });
    }

    Optional<Bytes32> adopted() {
        return wanted instanceof Wanted.Adopted(Bytes32 sharing) ? Optional.of(sharing) : Optional.empty();
    }

    Collection<Candidate> all() {
        return candidates.values();
    }

    Optional<Candidate> get(Bytes32 hash) {
        return Optional.ofNullable(candidates.get(hash));
    }

    long countFrom(int coordinator) {
        return all().stream()
                .filter(candidate -> candidate.record().coordinator() == coordinator)
                .count();
    }

    /** Stores a record and reports its shares, if it is certified, new and wanted. */
    boolean add(KeyRecord record) {
        if (!hasRoomFor(record)
                || all().stream().anyMatch(held -> held.record().roster().equals(record.roster()))
                || !record.isCertified(terms)) {
            return false;
        }
        Candidate candidate = new Candidate(epochKey, record, courier);
        if (!adopted().stream().allMatch(candidate.hash()::equals)
                || candidates.putIfAbsent(candidate.hash(), candidate) != null) {
            return false;
        }
        Bytes value = Encoder.version(VERSION).value(record, KeyRecord::write).toBytes();
        // Several records can make one sharing. With the value's hash in it, a name never needs a second value.
        store(Bytes.concat(prefixOf(candidate.hash()), Hashes.sha256(value).bytes()), value);
        candidate.deliver();
        candidate.complainIfNeeded();
        return true;
    }

    private boolean hasRoomFor(KeyRecord record) {
        return switch (wanted) {
            case Wanted.Candidates(Recipe recipe) ->
                recipe.yields(record) && countFrom(record.coordinator()) < MAX_PER_COORDINATOR;
            case Wanted.Adopted _ -> candidates.isEmpty();
        };
    }

    private void load(Bytes name, Bytes value) {
        switch (wanted) {
            case Wanted.Candidates(Recipe recipe) ->
                Optional.of(decode(name, value)).filter(recipe::yields).ifPresent(this::restore);
            case Wanted.Adopted(Bytes32 sharing)
            when name.startsWith(prefixOf(sharing)) -> restore(decode(name, value));
            case Wanted.Adopted _ -> store(name, Bytes.EMPTY);
        }
    }

    private void restore(KeyRecord record) {
        if (!record.isCertified(terms)) {
            throw new DecodeException("a stored key sharing is not certified for these members and epoch keys");
        }
        Candidate candidate = new Candidate(epochKey, record, courier);
        candidates.putIfAbsent(candidate.hash(), candidate);
    }

    private static KeyRecord decode(Bytes name, Bytes value) {
        if (!name.slice(name.size() - Bytes32.SIZE, name.size())
                .equals(Hashes.sha256(value).bytes())) {
            throw new DecodeException("a stored key sharing is damaged: it does not match the hash in its name");
        }
        return Decoder.decode(value, VERSION, KeyRecord::read);
    }

    private Bytes prefixOf(Bytes32 sharing) {
        return Bytes.concat(prefix, sharing.bytes());
    }

    private void store(Bytes name, Bytes value) {
        courier.outbox().add(new Effect.Store(name, value));
    }
}
