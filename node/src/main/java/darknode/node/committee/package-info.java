/** Changes of members, key and fees: what operators propose and approve, and what their nodes then do about it. */
@Internal
package darknode.node.committee;

import darknode.base.Internal;
