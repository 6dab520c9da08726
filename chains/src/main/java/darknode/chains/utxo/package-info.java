/** What a chain of unspent outputs can do. Hashes are in the byte order that explorers show. */
@Internal
package darknode.chains.utxo;

import darknode.base.Internal;
