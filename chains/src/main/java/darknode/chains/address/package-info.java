/** Addresses of chains that pay to scripts. */
@Internal
package darknode.chains.address;

import darknode.base.Internal;
