package darknode.node.wallet;

/** The wallet cannot do as asked. The message says why, and holds no secret. */
public class WalletException extends RuntimeException {
    public WalletException(String message) {
        super(message);
    }

    public WalletException(String message, Throwable cause) {
        super(message, cause);
    }
}
