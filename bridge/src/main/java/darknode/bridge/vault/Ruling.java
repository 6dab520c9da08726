package darknode.bridge.vault;

/** A transaction, or the reason why there is none. */
public sealed interface Ruling {
    record Allowed(Spend spend) implements Ruling {}

    record Denied(String reason) implements Ruling {}
}
