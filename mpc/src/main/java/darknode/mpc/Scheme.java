package darknode.mpc;

/** How a group key signs. A key has one scheme for life, since nothing proves the two safe under one secret. */
public enum Scheme {
    ECDSA,
    /** BIP340. */
    SCHNORR
}
