package darknode.node.doctor;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** One thing that was looked at. */
public record Check(Result result, String subject, String detail, Optional<String> remedy) {
    public enum Result {
        OK,
        WARNING,
        FAILED
    }

    public static Check ok(String subject, String detail) {
        return new Check(Result.OK, subject, detail, Optional.empty());
    }

    public static Check warning(String subject, String detail, String remedy) {
        return new Check(Result.WARNING, subject, detail, Optional.of(remedy));
    }

    public static Check failed(String subject, String detail, String remedy) {
        return new Check(Result.FAILED, subject, detail, Optional.of(remedy));
    }

    public static boolean allPass(List<Check> checks) {
        return checks.stream().noneMatch(check -> check.result == Result.FAILED);
    }

    public static String toText(List<Check> checks) {
        return checks.stream().map(Check::toString).collect(Collectors.joining("\n"));
    }

    @Override
    public String toString() {
        return "%-7s %s: %s".formatted(result, subject, detail)
                + remedy.map("\n        "::concat).orElse("");
    }
}
