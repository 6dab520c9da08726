/** Finds transfers by the names that clients know them by. */
@Internal
package darknode.node.index;

import darknode.base.Internal;
