/** The gateway parameters that a node keeps, so that it recognises deposits. */
@Internal
package darknode.node.gateways;

import darknode.base.Internal;
