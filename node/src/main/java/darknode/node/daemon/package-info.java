/** Joins a node's logic to real threads, sockets, disks and chain nodes. */
@Internal
package darknode.node.daemon;

import darknode.base.Internal;
