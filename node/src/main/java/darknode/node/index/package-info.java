/** Finds transfers by the names that clients know them by. */
package darknode.node.index;
