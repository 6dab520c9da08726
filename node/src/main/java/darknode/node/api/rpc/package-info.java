/** RenVM's JSON-RPC. */
@Internal
package darknode.node.api.rpc;

import darknode.base.Internal;
