package darknode.bridge.vault;

import darknode.base.Bytes32;
import java.util.Set;

/** What this member's chain node answered when it was last offered the pending transactions, by txid. */
public record Mempool(Set<Bytes32> accepted, Set<Bytes32> refused) {
    public static final Mempool UNKNOWN = new Mempool(Set.of(), Set.of());
}
