package darknode.p2p.gossip;

import darknode.base.Bytes32;
import darknode.p2p.ContentStore;
import darknode.p2p.Limit;
import darknode.p2p.Limits;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/** The ids that this node holds, and those that it has lately declined and does not want to be sent again. */
final class Inventory {
    private final IdTree held = new IdTree();
    private final SequencedMap<Bytes32, Long> declinedUntil = new LinkedHashMap<>();
    private final Limits limits;
    private final InstantSource clock;

    Inventory(ContentStore store, Limits limits, InstantSource clock) {
        this.limits = limits;
        this.clock = clock;
        store.forEachId(held::add);
        // Hashes the whole tree now, rather than on the network's thread.
        held.digest();
    }

    IdTree under(Prefix prefix) {
        return held.under(prefix);
    }

    boolean holds(Bytes32 id) {
        return held.contains(id);
    }

    boolean wants(Bytes32 id) {
        return !holds(id) && declinedUntil.getOrDefault(id, Long.MIN_VALUE) <= clock.millis();
    }

    void add(Bytes32 id) {
        held.add(id);
        declinedUntil.remove(id);
    }

    void remove(Bytes32 id) {
        held.remove(id);
    }

    void decline(Bytes32 id) {
        declinedUntil.putLast(id, clock.millis() + limits.millis(Limit.DECLINE_TIME));
        if (declinedUntil.size() > limits.get(Limit.DECLINED_IDS)) {
            declinedUntil.pollFirstEntry();
        }
    }
}
