package darknode.client;

import darknode.chains.ChainException;
import darknode.client.http.NodeException;
import darknode.client.http.Patience;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Polls a node for a transfer, and tells a listener of each change. */
final class Watch {
    private static final Duration INTERVAL = Duration.ofMillis(500);

    private final Consumer<Progress> listener;
    private List<Progress> told = List.of();

    Watch(Consumer<Progress> listener) {
        this.listener = listener;
    }

    /** A node that fails is waited for too, since the transfer does not depend on it. */
    <T> T until(String what, Duration limit, Supplier<Optional<T>> attempt) {
        return new Patience(limit, INTERVAL, () -> {}).await(what, () -> {
            try {
                return attempt.get();
            } catch (NodeException | ChainException e) {
                tell(List.of(Progress.waiting(String.valueOf(e.getMessage()))));
                return Optional.empty();
            }
        });
    }

    void tell(List<Progress> now) {
        now.stream().filter(Predicate.not(told::contains)).forEach(listener);
        told = now;
    }
}
