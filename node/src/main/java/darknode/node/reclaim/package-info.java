/** Takes a refundable deposit back, from its gateway's saved parameters and a chain node alone. */
@Internal
package darknode.node.reclaim;

import darknode.base.Internal;
