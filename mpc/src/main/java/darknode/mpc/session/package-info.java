/** Short-lived sessions in which a coordinator gathers a roster and has two steps of dealing certified. */
@Internal
package darknode.mpc.session;

import darknode.base.Internal;
