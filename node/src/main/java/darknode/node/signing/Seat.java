package darknode.node.signing;

import darknode.base.curve.PrivateKey;
import darknode.mpc.Context;
import darknode.mpc.Settings;
import darknode.node.keys.Secrets;
import java.util.random.RandomGenerator;

/** A member's place on the committee, and what it signs with. */
public record Seat(
        Context context,
        PrivateKey identity,
        PrivateKey epochKey,
        Secrets secrets,
        RandomGenerator random,
        Settings settings) {}
