/** The node's database: ordered keys and values, on disk or in memory. It is a cache and holds no secret. */
@Internal
package darknode.node.store;

import darknode.base.Internal;
