/** What an operator does with a running node's links. */
@Internal
package darknode.node.peers;

import darknode.base.Internal;
