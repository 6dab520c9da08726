/** Typed, versioned tables over the key-value store. */
@Internal
package darknode.node.table;

import darknode.base.Internal;
