/** From a gateway's parameters and a deposit to the one approval that it earns. */
@Internal
package darknode.bridge.mint;

import darknode.base.Internal;
