/** Takes what the committee has signed to the chains, with somebody's gas. */
@Internal
package darknode.node.submit;

import darknode.base.Internal;
