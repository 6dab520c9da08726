/** A small bounded HTTP server on Netty, and the routing that the listeners share. */
package darknode.node.http;
