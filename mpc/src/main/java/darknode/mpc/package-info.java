/**
 * Threshold ECDSA and Schnorr as pure state machines. {@link darknode.mpc.KeyGeneration} makes keys that exist in no
 * one place, {@link darknode.mpc.Resharing} hands them to the next epoch, {@link darknode.mpc.Custody} keeps an epoch's
 * sharing available, and {@link darknode.mpc.Signer} signs. Each takes a message or a tick and returns effects; none is
 * safe for use by several threads.
 */
package darknode.mpc;
