/** Talks to nodes from outside, through their public API or their administration listener. */
@Internal
package darknode.client.http;

import darknode.base.Internal;
