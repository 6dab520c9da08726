package darknode.node.signing;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.contracts.RegistryState;
import darknode.mpc.Effect;
import darknode.mpc.KeyRing;
import darknode.node.keys.Secrets;
import darknode.node.network.Charter;
import darknode.node.network.Registry;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Files a member's shares and dealings by epoch, and erases those that are over. */
final class Safe {
    private static final Logger LOG = LoggerFactory.getLogger(Safe.class);
    private static final String DEALINGS = "dealings/";

    private final Secrets secrets;
    private final Charter charter;

    Safe(Secrets secrets, Charter charter) {
        this.secrets = secrets;
        this.charter = charter;
    }

    Optional<PrivateKey> epochKey(PublicKey listed) {
        return secrets.epochKeys().values().stream()
                .filter(key -> key.publicKey().equals(listed))
                .findFirst();
    }

    Optional<KeyRing> ring(long epoch, Bytes32 sharing) {
        return Optional.ofNullable(secrets.all().get(ringName(epoch, sharing))).map(KeyRing::decode);
    }

    void keep(long epoch, KeyRing ring) {
        secrets.put(ringName(epoch, ring.sharingHash()), ring.encode());
    }

    Map<Bytes, Bytes> dealings(long epoch) {
        Bytes prefix = prefix(DEALINGS, epoch);
        Map<Bytes, Bytes> found = new TreeMap<>();
        secrets.all().forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                found.put(name.slice(prefix.size(), name.size()), value);
            }
        });
        return found;
    }

    void store(long epoch, Effect.Store store) {
        Bytes name = Bytes.concat(prefix(DEALINGS, epoch), store.name());
        if (store.value().isEmpty()) {
            secrets.remove(name);
        } else {
            secrets.put(name, store.value());
        }
    }

    /**
     * Erases all that a final epoch has made needless. Nothing of a later epoch is touched, since this view may be an
     * old one. The epoch keys go first: the rest is what shows, after a crash, that they were used.
     */
    void eraseBefore(RegistryState state, PublicKey self) {
        Set<Bytes> names = secrets.all().keySet();
        List<Bytes> spent =
                names.stream().filter(name -> isSpent(name, state, self)).toList();
        boolean isAhead = names.stream()
                .anyMatch(name ->
                        epochOf(name).filter(epoch -> epoch > state.epoch()).isPresent());
        // A member that never got its first share has no files to show that it has served.
        boolean hasServed = !spent.isEmpty()
                || state.epochKeys().stream().anyMatch(key -> epochKey(key).isPresent());
        secrets.epochKeys().forEach((epoch, key) -> {
            // The first key is the one on the node's card, which may be waiting for any later epoch.
            boolean used = epoch > Registry.FIRST_EPOCH
                    || charter.epochKeys().contains(key.publicKey())
                    || (hasServed && !isAhead);
            if (used && epoch <= state.epoch() && !state.epochKeys().contains(key.publicKey())) {
                secrets.removeEpochKey(epoch);
            }
        });
        spent.forEach(secrets::remove);
        if (!spent.isEmpty()) {
            LOG.info("Epoch {} is final, so every other share up to it has been erased", state.epoch());
        }
    }

    private boolean isSpent(Bytes name, RegistryState state, PublicKey self) {
        boolean isRival = name.startsWith(prefix(Secrets.SHARES, state.epoch()))
                && !name.equals(ringName(state.epoch(), state.sharingHash()));
        long firstKept = state.members().contains(self) ? state.epoch() : state.epoch() + 1;
        return isRival || epochOf(name).filter(epoch -> epoch < firstKept).isPresent();
    }

    /** Empty for a secret of another network. */
    private Optional<Long> epochOf(Bytes name) {
        List<String> parts = List.of(new String(name.toArray(), StandardCharsets.ISO_8859_1).split("/", 4));
        return parts.size() == 4 && parts.get(1).equals(charter.network().toHex())
                ? Optional.of(Long.valueOf(parts.get(2)))
                : Optional.empty();
    }

    private Bytes ringName(long epoch, Bytes32 sharing) {
        return Bytes.concat(prefix(Secrets.SHARES, epoch), sharing.bytes());
    }

    // One identity may found several networks, as when a first attempt is given up.
    private Bytes prefix(String kind, long epoch) {
        return Bytes.utf8(kind + charter.network().toHex() + "/" + epoch + "/");
    }
}
