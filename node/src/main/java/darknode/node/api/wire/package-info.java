/** RenVM's JSON: Pack values, transactions, and the requests that a client sends. */
@Internal
package darknode.node.api.wire;

import darknode.base.Internal;
