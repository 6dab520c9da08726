/** Bitcoin Cash: Bitcoin's formats without segwit, with CashAddr, the FORKID signature hash and CashTokens. */
@Internal
package darknode.chains.bitcoincash;

import darknode.base.Internal;
