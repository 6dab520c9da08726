/** JSON-RPC to chain nodes, and fail-over between several of them. */
@Internal
package darknode.chains.rpc;

import darknode.base.Internal;
