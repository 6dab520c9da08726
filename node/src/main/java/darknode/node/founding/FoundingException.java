package darknode.node.founding;

/** Founding cannot go on. The message says why. */
public final class FoundingException extends RuntimeException {
    public FoundingException(String message) {
        super(message);
    }
}
