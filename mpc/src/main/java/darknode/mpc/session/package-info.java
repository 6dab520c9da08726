/** Short-lived sessions in which a coordinator gathers a roster and has a few steps of dealing certified. */
@Internal
package darknode.mpc.session;

import darknode.base.Internal;
