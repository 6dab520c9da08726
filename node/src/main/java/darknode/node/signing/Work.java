package darknode.node.signing;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;

/**
 * Something that needs signing.
 *
 * @param id the same on every member that sees the same need, even if their intents differ in detail
 * @param alone whether the intent may need a whole session to itself
 * @param key the group key that signs; a transaction with inputs under several keys has a part for each
 */
public record Work(Bytes id, Bytes intent, boolean alone, PublicKey key) {}
