/** Decides which transfers this one node endorses. */
@Internal
package darknode.node.policy;

import darknode.base.Internal;
