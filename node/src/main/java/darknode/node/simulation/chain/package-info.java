/** Simulated chains, which hold the truth, and the endpoints through which members see them. */
package darknode.node.simulation.chain;
