/** What all chain adapters have in common. */
@Internal
package darknode.chains;

import darknode.base.Internal;
