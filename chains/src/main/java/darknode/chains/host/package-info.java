/** What the bridge reads from a host: a chain on which tokens are minted and burned. */
@Internal
package darknode.chains.host;

import darknode.base.Internal;
