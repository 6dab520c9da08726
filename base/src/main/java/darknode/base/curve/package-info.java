/** Arithmetic, keys and ECDSA on secp256k1. */
@Internal
package darknode.base.curve;

import darknode.base.Internal;
