package darknode.node.bench;

/** A benchmark's result would mean nothing, because the work that it timed was not done. */
final class BenchException extends RuntimeException {
    BenchException(String message) {
        super(message);
    }

    static void require(boolean condition, String problem) {
        if (!condition) {
            throw new BenchException(problem);
        }
    }
}
