/** What a node reports about itself and its peers. */
@Internal
package darknode.node.status;

import darknode.base.Internal;
