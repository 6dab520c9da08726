/** A node's logic, put together from parts that it is handed, so that the daemon and a simulation run the same code. */
@Internal
package darknode.node.member;

import darknode.base.Internal;
