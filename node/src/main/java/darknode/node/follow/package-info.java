/** Reads the chains into the ledger. A member believes nothing that it has not read from its own chain nodes. */
@Internal
package darknode.node.follow;

import darknode.base.Internal;
