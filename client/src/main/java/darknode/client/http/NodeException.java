package darknode.client.http;

/** A node could not be reached, or gave an answer that cannot be used. */
public class NodeException extends RuntimeException {
    public NodeException(String message) {
        super(message);
    }

    public NodeException(String message, Throwable cause) {
        super(message, cause);
    }
}
