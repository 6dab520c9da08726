/** The part of Esplora's API that RenJS reads, from the node's own books. */
@Internal
package darknode.node.api.esplora;

import darknode.base.Internal;
