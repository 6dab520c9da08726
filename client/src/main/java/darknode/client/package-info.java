/** Minting and burning from an application. Start at {@link darknode.client.BridgeClient}. */
package darknode.client;
