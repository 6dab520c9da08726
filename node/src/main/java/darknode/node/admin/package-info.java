/** The administration listener, and the client that the operator's commands reach it with. */
package darknode.node.admin;
