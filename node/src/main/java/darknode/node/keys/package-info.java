/** The node's keys and shares, encrypted on disk. */
@Internal
package darknode.node.keys;

import darknode.base.Internal;
