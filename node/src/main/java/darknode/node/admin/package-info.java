/** The administration listener, and the client that the operator's commands reach it with. */
@Internal
package darknode.node.admin;

import darknode.base.Internal;
