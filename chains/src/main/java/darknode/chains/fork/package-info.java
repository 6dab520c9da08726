/** Plain forks of Bitcoin, which a table in the configuration describes and which need no code. */
@Internal
package darknode.chains.fork;

import darknode.base.Internal;
