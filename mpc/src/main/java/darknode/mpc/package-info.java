/**
 * Threshold ECDSA as pure state machines. {@link darknode.mpc.KeyGeneration} makes a key that exists in no one place,
 * and {@link darknode.mpc.Signer} signs with it. Both take a message or a tick and return effects; neither is safe for
 * use by several threads.
 */
package darknode.mpc;
