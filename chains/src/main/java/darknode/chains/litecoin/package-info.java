/** Litecoin: Bitcoin's formats with other parameters, and the MWEB extension, which is passed over. */
@Internal
package darknode.chains.litecoin;

import darknode.base.Internal;
