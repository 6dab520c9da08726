/** Simulated chains, which hold the truth, and the endpoints through which members see them. */
@Internal
package darknode.node.simulation.chain;

import darknode.base.Internal;
