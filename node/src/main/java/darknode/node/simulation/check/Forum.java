package darknode.node.simulation.check;

import darknode.base.curve.PublicKey;
import darknode.mpc.Committee;
import darknode.mpc.Context;
import darknode.mpc.Scheme;
import darknode.mpc.Succession;
import java.util.List;
import java.util.Optional;

/**
 * Whom the messages of one frame pass among, and about what.
 *
 * @param retiredKeys those of the sharing that signs here, of both schemes; none where a sharing is being made
 * @param scheme that of the key that signs here
 * @param succession the resharing that this is a part of
 */
public record Forum(
        Context context,
        List<PublicKey> epochKeys,
        List<PublicKey> retiredKeys,
        Optional<Scheme> scheme,
        Optional<Succession> succession) {
    public Committee committee() {
        return context.committee();
    }

    /** Whether a session's first step deals new secrets, rather than choosing among an outgoing committee's. */
    public boolean dealsAfresh() {
        return succession.map(Succession::newKey).orElse(true);
    }
}
