/** Bitcoin, and the code that its forks share. A fork is a {@link darknode.chains.bitcoin.Fork} table. */
@Internal
package darknode.chains.bitcoin;

import darknode.base.Internal;
