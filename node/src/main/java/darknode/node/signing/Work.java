package darknode.node.signing;

import darknode.base.Bytes;

/**
 * Something that needs signing.
 *
 * @param id the same on every member that sees the same need, even if their intents differ in detail
 * @param alone whether the intent may need a whole session to itself
 */
public record Work(Bytes id, Bytes intent, boolean alone) {}
