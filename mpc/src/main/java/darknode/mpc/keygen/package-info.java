/** Key generation, resharing, and the stored dealings from which an absent member catches up. */
@Internal
package darknode.mpc.keygen;

import darknode.base.Internal;
