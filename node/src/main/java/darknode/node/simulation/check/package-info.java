/** The promises that a simulated run must keep. They judge by the wire, the chains and the disks. */
@Internal
package darknode.node.simulation.check;

import darknode.base.Internal;
