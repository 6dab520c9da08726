package darknode.node.signing;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.bridge.work.Intent;

/**
 * Something that needs signing.
 *
 * @param id the same on every member that sees the same need, even if their intents differ in detail
 * @param alone whether the intent may need a whole session to itself
 * @param key the group key that signs; a transaction with inputs under several keys has a part for each
 */
public record Work(Bytes id, Bytes intent, boolean alone, PublicKey key) {
    /** Work that its intent names, and that may share a session. */
    public static Work of(Intent intent, PublicKey key) {
        Bytes encoded = intent.encode();
        return new Work(encoded, encoded, false, key);
    }
}
