/** Transfers as clients see them. */
@Internal
package darknode.node.transfer;

import darknode.base.Internal;
