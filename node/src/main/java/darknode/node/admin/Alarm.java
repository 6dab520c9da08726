package darknode.node.admin;

import com.fasterxml.jackson.annotation.JsonProperty;

/** Something that needs an operator, and what to do about it. */
record Alarm(Severity severity, String message, String remedy) {
    /** The worst comes first. */
    enum Severity {
        @JsonProperty("critical")
        CRITICAL,
        @JsonProperty("warning")
        WARNING
    }

    static Alarm critical(String message, String remedy) {
        return new Alarm(Severity.CRITICAL, message, remedy);
    }

    static Alarm warning(String message, String remedy) {
        return new Alarm(Severity.WARNING, message, remedy);
    }
}
