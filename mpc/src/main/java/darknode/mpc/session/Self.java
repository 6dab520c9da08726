package darknode.mpc.session;

import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.mpc.Committee;
import darknode.mpc.Context;
import darknode.mpc.Settings;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Who this member is, and what it was given to work with. */
public record Self(Context context, PrivateKey identity, int index, RandomGenerator random, Settings settings) {
    public static Self of(Context context, PrivateKey identity, RandomGenerator random, Settings settings) {
        return new Self(context, identity, context.committee().index(identity.publicKey()), random, settings);
    }

    public Committee committee() {
        return context.committee();
    }

    public List<Integer> peers() {
        return committee().indices().stream().filter(member -> member != index).toList();
    }

    /** The number of the sender, if it is another member. */
    public Optional<Integer> peer(PublicKey key) {
        return Optional.of(key)
                .filter(committee()::contains)
                .map(committee()::index)
                .filter(member -> member != index);
    }
}
