package darknode.node.localnet;

/** A local network could not be started or changed. The message says why. */
public final class LocalnetException extends RuntimeException {
    public LocalnetException(String message) {
        super(message);
    }

    public LocalnetException(String message, Throwable cause) {
        super(message, cause);
    }
}
