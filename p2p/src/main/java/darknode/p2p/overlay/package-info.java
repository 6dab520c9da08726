/** What gossip and discovery see of the transport, so that they can run without one. */
@Internal
package darknode.p2p.overlay;

import darknode.base.Internal;
