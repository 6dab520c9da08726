package darknode.node.gateways;

import darknode.bridge.mint.Gateway;
import darknode.node.runtime.Allowance;
import java.time.Duration;
import java.time.InstantSource;

/** How fast one source may register gateways: in a registration's lifetime, less than a third of a node's capacity. */
public final class Quota<S> {
    private static final int BURST = 10_000;
    private static final Duration REFILL = Duration.ofSeconds(10);

    private final Allowance<S> allowance;

    public Quota(InstantSource clock) {
        allowance = new Allowance<>(clock, REFILL, BURST);
    }

    public boolean allows(S source, Gateway gateway) {
        return allowance.take(source, Registration.weightOf(gateway));
    }
}
