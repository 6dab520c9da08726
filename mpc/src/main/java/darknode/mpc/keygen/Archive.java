package darknode.mpc.keygen;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PrivateKey;
import darknode.mpc.Committee;
import darknode.mpc.Effect;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The finished sharings that this member stores, and which of them the registry has picked. */
final class Archive {
    // An honest coordinator makes one. A second is kept because it shows that the coordinator cannot be relied on.
    static final int MAX_PER_COORDINATOR = 2;
    static final int MAX_SHARINGS = MAX_PER_COORDINATOR * Committee.MAX_SIZE;

    private static final int VERSION = 1;

    private final KeyTerms terms;
    private final PrivateKey epochKey;
    private final Courier courier;
    // Names start with the terms' hash, so one table can serve several epochs.
    private final Bytes adoptedName;
    private final Bytes sharingPrefix;
    private final Map<Bytes32, Candidate> candidates = new TreeMap<>();
    private @Nullable Bytes32 adopted;

    Archive(KeyTerms terms, PrivateKey epochKey, Courier courier) {
        this.terms = terms;
        this.epochKey = epochKey;
        this.courier = courier;
        this.adoptedName = Bytes.concat(courier.frame().domain().bytes(), Bytes.utf8("/adopted"));
        this.sharingPrefix = Bytes.concat(courier.frame().domain().bytes(), Bytes.utf8("/sharing/"));
    }

    void load(Map<Bytes, Bytes> stored) {
        new TreeMap<>(stored).forEach((name, value) -> {
            if (name.equals(adoptedName) && !value.isEmpty()) {
                adopted = Decoder.decode(value, VERSION, Decoder::bytes32);
            } else if (name.startsWith(sharingPrefix) && !value.isEmpty()) {
                KeyRecord record = Decoder.decode(value, VERSION, KeyRecord::read);
                if (!record.isCertified(terms)) {
                    throw new DecodeException("a stored key sharing is damaged: its certificate does not verify");
                }
                Candidate candidate = new Candidate(terms, epochKey, record, courier);
                candidates.put(candidate.hash(), candidate);
            }
        });
        dropRivals();
    }

    Optional<Bytes32> adopted() {
        return Optional.ofNullable(adopted);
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

    /** Stores a record and reports its share, if it is certified, new and wanted. */
    boolean add(KeyRecord record) {
        boolean full = adopted == null ? countFrom(record.coordinator()) >= MAX_PER_COORDINATOR : !candidates.isEmpty();
        if (full
                || all().stream().anyMatch(held -> held.record().roster().equals(record.roster()))
                || !record.isCertified(terms)) {
            return false;
        }
        Candidate candidate = new Candidate(terms, epochKey, record, courier);
        if (isRival(candidate.hash()) || candidates.putIfAbsent(candidate.hash(), candidate) != null) {
            return false;
        }
        store(
                nameOf(candidate.hash()),
                Encoder.version(VERSION).value(record, KeyRecord::write).toBytes());
        candidate.deliver();
        candidate.complainIfNeeded();
        return true;
    }

    void adopt(Bytes32 hash) {
        if (adopted != null) {
            // Going on would delete the dealings of the key in force.
            throw new IllegalStateException("sharing " + adopted + " was adopted for good, so " + hash + " cannot be");
        }
        adopted = hash;
        store(adoptedName, Encoder.version(VERSION).bytes32(hash).toBytes());
        dropRivals();
    }

    private void dropRivals() {
        for (Bytes32 hash : List.copyOf(candidates.keySet())) {
            if (isRival(hash)) {
                candidates.remove(hash);
                store(nameOf(hash), Bytes.EMPTY);
            }
        }
    }

    private boolean isRival(Bytes32 hash) {
        return adopted != null && !adopted.equals(hash);
    }

    private Bytes nameOf(Bytes32 hash) {
        return Bytes.concat(sharingPrefix, hash.bytes());
    }

    private void store(Bytes name, Bytes value) {
        courier.outbox().add(new Effect.Store(name, value));
    }
}
