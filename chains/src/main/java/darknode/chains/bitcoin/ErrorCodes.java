package darknode.chains.bitcoin;

/** The error codes of Bitcoin Core's JSON-RPC, which its relatives share. */
public final class ErrorCodes {
    public static final int MISCELLANEOUS = -1;
    public static final int NOT_FOUND = -5;
    public static final int OUT_OF_RANGE = -8;
    public static final int UNDECODABLE = -22;
    public static final int NOT_VERIFIED = -25;
    public static final int REJECTED = -26;
    public static final int ALREADY_MINED = -27;

    private ErrorCodes() {}
}
