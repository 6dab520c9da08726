/** Zcash's transparent side. Shielded parts are read only as far as a transaction's id needs them. */
@Internal
package darknode.chains.zcash;

import darknode.base.Internal;
