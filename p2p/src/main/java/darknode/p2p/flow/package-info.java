/** Rate limits, back-pressure and priorities, as credit that a receiver grants and a sender spends. */
@Internal
package darknode.p2p.flow;

import darknode.base.Internal;
