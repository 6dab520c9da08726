/** The adapter for chains that speak Ethereum's JSON-RPC. */
@Internal
package darknode.chains.evm;

import darknode.base.Internal;
