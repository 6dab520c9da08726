/** Verifiable secret sharing: polynomials, Pedersen commitments, interpolation and the hashes behind proofs. */
@Internal
package darknode.mpc.sharing;

import darknode.base.Internal;
