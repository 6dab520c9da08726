package darknode.mpc.signing;

import darknode.base.Bytes;
import darknode.mpc.Target;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An intent that this member coordinates, from its request until it is signed or fails. */
final class Request {
    private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
    private static final int MAX_DOUBLINGS = 5;

    private final Bytes intent;
    private final Instant made;
    private Binding.@Nullable Item item;
    private Set<Integer> refusers = Set.of();
    private String obstacle = "no quorum of members answered";
    private Instant notBefore;
    private int timesRefused;
    private boolean bound;

    Request(Bytes intent, Instant now) {
        this.intent = intent;
        this.made = now;
        this.notBefore = now;
    }

    Bytes intent() {
        return intent;
    }

    boolean isOlderThan(Duration age, Instant now) {
        return !now.isBefore(made.plus(age));
    }

    boolean isAccepted() {
        return item != null;
    }

    void accept(List<Target> targets) {
        item = Binding.Item.of(intent, targets);
    }

    Binding.Item item() {
        return Objects.requireNonNull(item, "the judge has not accepted this intent");
    }

    /** Who refused it the last time. Only requests that agree in this are bound together. */
    Set<Integer> refusers() {
        return refusers;
    }

    /** Why it has not been signed so far. */
    String obstacle() {
        return obstacle;
    }

    boolean awaitsBinding(Instant now) {
        return isAccepted() && !bound && !now.isBefore(notBefore);
    }

    void bind() {
        bound = true;
    }

    void retry() {
        bound = false;
    }

    /** Each try spends presignatures, so a refused request pauses for longer and longer. */
    void retryAfterRefusal(Set<Integer> members, String reason, Instant now) {
        retry();
        refusers = Set.copyOf(members);
        obstacle = reason;
        notBefore = now.plus(FIRST_PAUSE.multipliedBy(1L << Math.min(timesRefused++, MAX_DOUBLINGS)));
    }
}
