/** What an operator's own policy implements. */
package darknode.bridge.policy;
