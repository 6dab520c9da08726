package darknode.node.runtime;

/** A client's request that the node will not or cannot serve. The message is meant for that client. */
public final class Refusal extends RuntimeException {
    private final boolean temporary;

    private Refusal(String message, boolean temporary) {
        super(message);
        this.temporary = temporary;
    }

    public static Refusal invalid(String message) {
        return new Refusal(message, false);
    }

    public static Refusal unavailable(String message) {
        return new Refusal(message, true);
    }

    /** Whether the same request may succeed later. */
    public boolean isTemporary() {
        return temporary;
    }
}
