package darknode.bridge.policy;

import java.util.Objects;

/** A policy's answer. The reason is for the operator, and is not published. */
public record Decision(Kind kind, String reason) {
    /** From the mildest to the strictest, which prevails among several policies. */
    public enum Kind {
        APPROVE,
        REVIEW,
        DENY
    }

    public Decision {
        Objects.requireNonNull(kind);
        Objects.requireNonNull(reason);
    }

    public static Decision approve() {
        return new Decision(Kind.APPROVE, "");
    }

    public static Decision review(String reason) {
        return new Decision(Kind.REVIEW, reason);
    }

    public static Decision deny(String reason) {
        return new Decision(Kind.DENY, reason);
    }
}
