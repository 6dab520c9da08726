package darknode.mpc.keygen;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.mpc.Committee;
import darknode.mpc.Effect;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.Misdeal;
import darknode.mpc.dealing.Step;
import darknode.mpc.session.Assignment;
import darknode.mpc.session.Backoff;
import darknode.mpc.session.Outbox;
import darknode.mpc.session.Self;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the outgoing members' dealings for one incoming member. Every session chooses among these. */
final class Inheritance {
    private final Self self;
    private final Handover handover;
    private final Committee dealers;
    private final Outbox outbox;
    // An honest dealer's first offer is good and its only one, so no dealer is heard twice.
    private final Set<PublicKey> awaited;
    private final List<Dealing> dealings = new ArrayList<>();
    private @Nullable Step step;
    private @Nullable Backoff asking;

    Inheritance(Self self, Handover handover, Optional<Bequest> own, Outbox outbox) {
        this.self = self;
        this.handover = handover;
        this.dealers = handover.succession().outgoing().committee();
        this.outbox = outbox;
        this.awaited = new LinkedHashSet<>(dealers.members());
        awaited.remove(self.identity().publicKey());
        own.ifPresent(bequest -> take(bequest.offer()));
    }

    int schnorrKeys() {
        return handover.succession().schnorrKeys().size();
    }

    boolean hasBegun() {
        return step != null;
    }

    /** Whether there are enough dealings that passed the public check to choose from. */
    boolean suffices() {
        return step != null && dealings.size() >= step.needed();
    }

    Assignment assignment() {
        return Assignment.fromOutside(
                Objects.requireNonNull(step, "no dealing has arrived"), () -> Collections.unmodifiableList(dealings));
    }

    void receive(PublicKey from, Bytes message) {
        if (awaited.contains(from) && handover.decode(message).orElse(null) instanceof Handover.Offer offer) {
            awaited.remove(from);
            if (offer.dealing().dealer() == dealers.index(from)) {
                take(offer);
            }
        }
    }

    void tick(Instant now) {
        if (asking == null) {
            asking = new Backoff(self.settings().resendAfter(), now);
        } else if (!asking.fires(now)) {
            return;
        }
        Bytes ask = handover.encode(new Handover.Ask());
        awaited.forEach(dealer -> outbox.add(new Effect.Send(dealer, ask)));
    }

    private void take(Handover.Offer offer) {
        if (step == null && handover.areOutgoing(offer.commitments())) {
            step = handover.step(offer.commitments());
        }
        Dealing dealing = offer.dealing();
        if (step == null || !dealing.isSigned(step)) {
            return;
        }
        if (dealing.check(step).isPresent()) {
            dealings.add(dealing);
        } else {
            outbox.accuse(new Misdeal.Invalid(step, dealing));
        }
    }
}
