package darknode.node.keys;

/** Keys cannot be read or stored. The message tells the operator what to do, and holds no secret. */
public class KeyException extends RuntimeException {
    public KeyException(String message) {
        super(message);
    }

    public KeyException(String message, Throwable cause) {
        super(message, cause);
    }
}
