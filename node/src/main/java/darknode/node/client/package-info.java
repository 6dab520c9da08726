/** Talks to nodes from outside, through their public API. */
@Internal
package darknode.node.client;

import darknode.base.Internal;
