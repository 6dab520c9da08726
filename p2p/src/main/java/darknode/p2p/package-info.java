/**
 * An authenticated peer-to-peer network with rate limits, bans, gossip and discovery. Start at {@link
 * darknode.p2p.PeerNetwork}. This package is the module's public API; its subpackages are internal.
 */
package darknode.p2p;
