/** How a member's logic runs: in turns on one thread, with blocking calls to chains done elsewhere. */
@Internal
package darknode.node.runtime;

import darknode.base.Internal;
