/** The promises that a simulated run must keep. They look at the wire and the chains, never at a member's books. */
@Internal
package darknode.node.simulation.check;

import darknode.base.Internal;
