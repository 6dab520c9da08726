package darknode.node.cli;

/** A command could not do its work, and exits with 1. The message says why. */
public class CommandException extends RuntimeException {
    public CommandException(String message) {
        super(message);
    }

    public CommandException(String message, Throwable cause) {
        super(message, cause);
    }
}
