/** Dogecoin: Bitcoin's formats with other parameters and merged mining. */
@Internal
package darknode.chains.dogecoin;

import darknode.base.Internal;
