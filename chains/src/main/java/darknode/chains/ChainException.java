package darknode.chains;

/** A chain node could not be reached, or gave an answer that cannot be used. Trying again later may work. */
public class ChainException extends RuntimeException {
    public ChainException(String message) {
        super(message);
    }

    public ChainException(String message, Throwable cause) {
        super(message, cause);
    }
}
