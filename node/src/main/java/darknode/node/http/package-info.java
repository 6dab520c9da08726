/** A small bounded HTTP server on Netty, and the routing that the listeners share. */
@Internal
package darknode.node.http;

import darknode.base.Internal;
