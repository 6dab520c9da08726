/** What a member has seen of one asset. All of it can be rebuilt from the chains and from peers' hints. */
@Internal
package darknode.node.ledger;

import darknode.base.Internal;
