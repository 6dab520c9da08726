/** What a member knows of its network: the chains, the founders, and the registry's latest word. */
@Internal
package darknode.node.network;

import darknode.base.Internal;
