package darknode.infra;

/** A daemon could not be fetched, started or used. The message is meant for the user. */
public final class InfraException extends RuntimeException {
    public InfraException(String message) {
        super(message);
    }

    public InfraException(String message, Throwable cause) {
        super(message, cause);
    }
}
