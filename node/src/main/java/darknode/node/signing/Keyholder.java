package darknode.node.signing;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.contracts.Act;
import darknode.contracts.RegistryState;
import darknode.mpc.Custody;
import darknode.mpc.Effect;
import darknode.mpc.KeyGeneration;
import darknode.mpc.KeyShare;
import darknode.node.exchange.Channel;
import darknode.node.exchange.Outbox;
import darknode.node.keys.Secrets;
import darknode.node.network.Charter;
import darknode.node.network.Registry;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a member through key generation to the sharing that the registry picks, and signs with that one. */
public final class Keyholder {
    private static final Logger LOG = LoggerFactory.getLogger(Keyholder.class);

    private final Seat seat;
    private final Registry registry;
    private final Outbox outbox;
    private final Convictions convictions;
    private final InstantSource clock;
    private final Function<KeyShare, Signatory> newSignatory;
    private final Bytes sharePrefix;
    private final Bytes dealingPrefix;
    private final KeyGeneration generation;
    private final List<PublicKey> epochKeys;
    private Optional<Custody> custody = Optional.empty();
    private final Map<Bytes32, Signatory> candidates = new TreeMap<>();
    private Optional<Bytes32> picked = Optional.empty();
    private Optional<Signatory> adopted = Optional.empty();

    public Keyholder(
            Seat seat,
            Charter charter,
            Registry registry,
            Examiner examiner,
            Outbox outbox,
            Convictions convictions,
            InstantSource clock) {
        this.seat = seat;
        this.registry = registry;
        this.outbox = outbox;
        this.convictions = convictions;
        this.clock = clock;
        this.newSignatory = share -> new Signatory(seat, share, charter, examiner, outbox, convictions, clock);
        // One identity may found several networks, as when a first attempt is given up.
        String scope = charter.network().toHex() + "/" + seat.context().epoch() + "/";
        this.sharePrefix = Bytes.utf8(Secrets.SHARES + scope);
        this.dealingPrefix = Bytes.utf8("dealings/" + scope);
        this.epochKeys = charter.epochKeys();
        this.generation = new KeyGeneration(
                seat.context(),
                seat.identity(),
                seat.epochKey(),
                charter.epochKeys(),
                stored(dealingPrefix),
                seat.random(),
                seat.settings());
        stored(sharePrefix).values().stream()
                .map(KeyShare::decode)
                .forEach(share -> candidates.put(share.sharingHash(), newSignatory.apply(share)));
    }

    /** Whether this member holds a share of the key that the registry names. */
    public boolean hasShare() {
        return adopted.isPresent();
    }

    public int stock() {
        return adopted.map(Signatory::stock).orElse(0);
    }

    /** The first epochs that this member would sign: it has stored its share of each, and seen a trial signature. */
    public List<Act.Epoch> provenEpochs() {
        return candidates.values().stream()
                .filter(Signatory::hasPassedTrial)
                .map(Signatory::epoch)
                .toList();
    }

    public void setWork(String asset, List<Work> open) {
        adopted.ifPresent(signatory -> signatory.setWork(asset, open));
    }

    public Optional<String> lastFailure(String asset) {
        return adopted.flatMap(signatory -> signatory.lastFailure(asset));
    }

    public void receiveKeyGeneration(PublicKey from, Bytes message) {
        followRegistry();
        handle(custody.map(kept -> kept.receive(from, message, clock.instant()))
                .orElseGet(() -> generation.receive(from, message, clock.instant())));
    }

    public void receiveSigning(PublicKey from, Bytes message) {
        candidates.values().forEach(signatory -> signatory.receive(from, message));
    }

    public void tick() {
        followRegistry();
        // Until the registry has been read, a new key could be one that nobody needs.
        if (registry.state().isPresent()) {
            handle(custody.map(kept -> kept.tick(clock.instant())).orElseGet(() -> generation.tick(clock.instant())));
            candidates.values().forEach(Signatory::tick);
        }
    }

    private void followRegistry() {
        if (adopted.isEmpty()) {
            registry.state()
                    .filter(state -> state.epoch() == seat.context().epoch())
                    .ifPresent(this::adopt);
        }
    }

    private void adopt(RegistryState state) {
        if (picked.isEmpty()) {
            picked = Optional.of(state.sharingHash());
            candidates.keySet().retainAll(Set.of(state.sharingHash()));
            custody = Optional.of(new Custody(
                    seat.context(),
                    epochKeys,
                    state.sharingHash(),
                    seat.identity(),
                    seat.epochKey(),
                    stored(dealingPrefix),
                    seat.random(),
                    seat.settings()));
            handle(custody.orElseThrow().tick(clock.instant()));
        }
        adopted = Optional.ofNullable(candidates.get(state.sharingHash()))
                .filter(signatory -> signatory.epoch().groupKeys().equals(state.groupKeys()));
        adopted.ifPresent(signatory -> {
            signatory.adopt();
            LOG.info(
                    "This node holds a share of the committee's key, {}",
                    state.groupKeys().getFirst());
        });
    }

    private void handle(List<Effect> effects) {
        for (Effect effect : effects) {
            switch (effect) {
                case Effect.Send send -> outbox.send(send.to(), Channel.KEY_GENERATION, send.message());
                case Effect.Store store
                when store.value().isEmpty() -> seat.secrets().remove(Bytes.concat(dealingPrefix, store.name()));
                case Effect.Store store -> seat.secrets().put(Bytes.concat(dealingPrefix, store.name()), store.value());
                case Effect.KeyReady ready -> keep(ready.ring().shares().getFirst());
                case Effect.Convicted conviction -> convictions.add(conviction);
                case Effect.Signed _, Effect.Failed _ ->
                    throw new IllegalStateException("key generation signs nothing");
            }
        }
    }

    private void keep(KeyShare share) {
        Bytes32 hash = share.sharingHash();
        if (!candidates.containsKey(hash) && picked.stream().allMatch(hash::equals)) {
            seat.secrets().put(Bytes.concat(sharePrefix, hash.bytes()), share.encode());
            candidates.put(hash, newSignatory.apply(share));
            LOG.info("Key generation produced {}", share.publicKey());
        }
    }

    private Map<Bytes, Bytes> stored(Bytes prefix) {
        Map<Bytes, Bytes> found = new TreeMap<>();
        seat.secrets().all().forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                found.put(name.slice(prefix.size(), name.size()), value);
            }
        });
        return found;
    }
}
