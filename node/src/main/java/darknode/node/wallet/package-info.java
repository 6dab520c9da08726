/** A user's own wallet, which needs only a chain node. It shares no key with a darknode. */
@Internal
package darknode.node.wallet;

import darknode.base.Internal;
