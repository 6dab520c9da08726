/** Runs a whole committee's real logic in one thread, under faults that a seed determines. */
package darknode.node.simulation;
