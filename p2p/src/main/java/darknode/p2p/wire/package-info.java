/** Frames, and the control messages that open and keep a link. */
@Internal
package darknode.p2p.wire;

import darknode.base.Internal;
