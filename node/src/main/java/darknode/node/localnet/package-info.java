/** A whole network on one machine: its chains, and one process for each node. */
@Internal
package darknode.node.localnet;

import darknode.base.Internal;
