/** RenVM's JSON-RPC. */
package darknode.node.api.rpc;
