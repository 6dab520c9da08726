/** How messages and evidence of several kinds are told apart on the wire. */
@Internal
package darknode.mpc.wire;

import darknode.base.Internal;
