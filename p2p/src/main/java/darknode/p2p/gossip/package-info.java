/** Spreading content by id, and repairing what that misses. No sockets: time comes from an injected clock. */
@Internal
package darknode.p2p.gossip;

import darknode.base.Internal;
