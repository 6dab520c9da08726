/** Runs a whole committee's real logic in one thread, under faults that a seed determines. */
@Internal
package darknode.node.simulation;

import darknode.base.Internal;
