package darknode.mpc.dealing;

import darknode.base.curve.PublicKey;
import darknode.mpc.Context;
import darknode.mpc.wire.Message;
import java.util.Optional;

/** Signed messages that are said to show cheating, with all that is needed to check them. */
public interface Accusation extends Message {
    /** Who is guilty and of what. Empty if nothing is proven in this context. */
    Optional<Finding> examine(Context context);

    record Finding(PublicKey member, String offence) {}
}
