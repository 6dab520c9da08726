/** Presignatures, the bindings that spend them, and the coordinator's queue and stock. */
@Internal
package darknode.mpc.signing;

import darknode.base.Internal;
