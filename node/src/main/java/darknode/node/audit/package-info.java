/** Checks a network's reserves from its chains, with no key, no database and no peers. */
@Internal
package darknode.node.audit;

import darknode.base.Internal;
