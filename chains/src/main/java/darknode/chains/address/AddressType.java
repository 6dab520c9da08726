package darknode.chains.address;

/** The standard kinds of output. Fee schedules name these, so a name never changes. */
public enum AddressType {
    P2PKH,
    P2SH,
    P2WPKH,
    P2WSH,
    P2TR,
    /** P2SH with a hash of 32 bytes. */
    P2SH32,
    /**
     * P2SH, on a chain without segwit, spelled exactly as on a chain that has it. If it was meant for that chain it may
     * wrap a witness program, and then any miner here can take what it is paid.
     */
    AMBIGUOUS_P2SH
}
