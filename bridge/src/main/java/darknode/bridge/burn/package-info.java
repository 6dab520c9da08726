/** What becomes of a burn: a payout, a move to another host, a refund, or nothing. */
@Internal
package darknode.bridge.burn;

import darknode.base.Internal;
