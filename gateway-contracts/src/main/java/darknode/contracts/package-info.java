/** Bindings for the Solidity contracts, and their deployment. */
@Internal
package darknode.contracts;

import darknode.base.Internal;
