package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/** Whichever of the key machines a member runs at the moment. */
record Machine(Inbox inbox, Function<Instant, List<Effect>> clock) {
    interface Inbox {
        List<Effect> receive(PublicKey from, Bytes message, Instant now);
    }
}
