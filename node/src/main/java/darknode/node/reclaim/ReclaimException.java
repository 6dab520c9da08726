package darknode.node.reclaim;

/** A deposit cannot be taken back as asked. The message says why. */
public class ReclaimException extends RuntimeException {
    public ReclaimException(String message) {
        super(message);
    }

    public ReclaimException(String message, Throwable cause) {
        super(message, cause);
    }
}
