package darknode.chains.address;

/** The standard kinds of output. Fee schedules name these, so a name never changes. */
public enum AddressType {
    P2PKH,
    P2SH,
    P2WPKH,
    P2WSH,
    P2TR
}
