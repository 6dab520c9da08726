/** Talks to nodes from outside, through their public API. */
@Internal
package darknode.client.http;

import darknode.base.Internal;
