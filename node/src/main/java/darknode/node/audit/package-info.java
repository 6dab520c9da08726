/** Checks a network's reserves from its chains, with no key, no database and no peers. */
package darknode.node.audit;
