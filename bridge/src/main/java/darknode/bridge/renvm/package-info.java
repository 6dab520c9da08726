/** RenVM's names, hashes and encodings, byte for byte. */
@Internal
package darknode.bridge.renvm;

import darknode.base.Internal;
