/** Joins a node's logic to real threads, sockets, disks and chain nodes. */
package darknode.node.daemon;
