package darknode.mpc;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.mpc.keygen.KeyRecord;
import java.util.List;
import java.util.stream.Stream;

/**
 * Exactly what is handed from one epoch to the next, and to whom. Nothing dealt for one succession counts in another.
 *
 * @param keys the outgoing epoch's ECDSA keys
 * @param schnorrKeys its Schnorr keys, if it has any
 * @param sharingHash the outgoing epoch's sharing
 * @param epochKeys the incoming members' encryption keys, in their committee's order
 * @param newKey whether a new key of each scheme is made and put in front of the others, which needs an unchanged
 *     committee
 */
public record Succession(
        Context outgoing,
        List<PublicKey> keys,
        List<PublicKey> schnorrKeys,
        Bytes32 sharingHash,
        Context incoming,
        List<PublicKey> epochKeys,
        boolean newKey) {
    public Succession {
        keys = List.copyOf(keys);
        schnorrKeys = List.copyOf(schnorrKeys);
        epochKeys = List.copyOf(epochKeys);
        if (!incoming.network().equals(outgoing.network()) || incoming.epoch() != outgoing.epoch() + 1) {
            throw new IllegalArgumentException("a succession leads to the next epoch of the same network");
        }
        if (epochKeys.size() != incoming.committee().size()) {
            throw new IllegalArgumentException("each incoming member needs exactly one epoch key");
        }
        if (newKey && !incoming.committee().equals(outgoing.committee())) {
            throw new IllegalArgumentException("a new key needs the same members in the same order");
        }
        if (keys.isEmpty()) {
            throw new IllegalArgumentException("a succession hands over at least one key");
        }
        int count = count(keys, schnorrKeys, newKey);
        int room = KeyRecord.roomForKeys(outgoing.committee(), incoming.committee());
        if (count > room) {
            throw new IllegalArgumentException("%d members can hand at most %d keys to %d members, not %d"
                    .formatted(
                            outgoing.committee().size(),
                            room,
                            incoming.committee().size(),
                            count));
        }
    }

    /** From an epoch that has no Schnorr key. */
    public Succession(
            Context outgoing,
            List<PublicKey> keys,
            Bytes32 sharingHash,
            Context incoming,
            List<PublicKey> epochKeys,
            boolean newKey) {
        this(outgoing, keys, List.of(), sharingHash, incoming, epochKeys, newKey);
    }

    /** The outgoing keys of both schemes, in the order of a {@link KeyRing}. */
    public List<PublicKey> allKeys() {
        return Stream.concat(keys.stream(), schnorrKeys.stream()).toList();
    }

    /** How many keys the incoming epoch has, of both schemes. */
    public int incomingKeyCount() {
        return count(keys, schnorrKeys, newKey);
    }

    private static int count(List<PublicKey> keys, List<PublicKey> schnorrKeys, boolean newKey) {
        return keys.size() + schnorrKeys.size() + (newKey ? Scheme.values().length : 0);
    }
}
