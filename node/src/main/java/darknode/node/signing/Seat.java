package darknode.node.signing;

import darknode.base.curve.PrivateKey;
import darknode.mpc.Settings;
import darknode.node.keys.Secrets;
import java.time.Duration;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * What a node needs to serve on any committee that names it.
 *
 * @param refreshAfter the age of an epoch at which the operator wants it refreshed unasked
 */
public record Seat(
        PrivateKey identity,
        Secrets secrets,
        RandomGenerator random,
        Settings settings,
        Optional<Duration> refreshAfter) {}
