package darknode.p2p;

import darknode.base.curve.PublicKey;

/**
 * A connected peer.
 *
 * @param address the far end of the connection; for an inbound one, not where the peer listens
 * @param version the application version that the two sides agreed on
 */
public record Peer(PublicKey key, boolean member, PeerAddress address, boolean inbound, Version version) {}
