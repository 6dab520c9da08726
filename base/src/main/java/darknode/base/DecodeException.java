package darknode.base;

/** Bytes or text that are not a well-formed value. The message says why. */
public class DecodeException extends IllegalArgumentException {
    public DecodeException(String message) {
        super(message);
    }

    public DecodeException(String message, Throwable cause) {
        super(message, cause);
    }
}
