package darknode.mpc.keygen;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.mpc.Effect;
import darknode.mpc.Settings;
import darknode.mpc.dealing.Dealer;
import darknode.mpc.dealing.Step;
import darknode.mpc.dealing.Task;
import darknode.mpc.session.Outbox;
import darknode.mpc.session.Throttle;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Share;
import darknode.mpc.sharing.Sharing;
import java.time.Instant;
import java.util.List;
import java.util.random.RandomGenerator;

/** An outgoing member's whole part in a resharing: it makes one dealing, and gives it to incoming members that ask. */
public final class Bequest {
    private final Handover handover;
    private final Handover.Offer offer;
    private final Throttle<PublicKey> serving;
    private final Outbox outbox;

    public Bequest(Handover handover, PrivateKey identity, List<Sharing> sharings, Settings settings, Outbox outbox) {
        List<Commitment> commitments = sharings.stream()
                .map(sharing -> sharing.commitment().collapse())
                .toList();
        Step step = handover.step(commitments);
        List<Task> tasks = sharings.stream().map(Task::reshare).toList();
        this.handover = handover;
        this.offer = new Handover.Offer(
                commitments, new Dealer(step, identity, tasks, coins(step, identity, sharings)).deal());
        this.serving = new Throttle<>(settings.resendAfter().dividedBy(2));
        this.outbox = outbox;
    }

    public void receive(PublicKey from, Bytes message, Instant now) {
        if (handover.succession().incoming().committee().contains(from)
                && handover.isAsk(message)
                && serving.allows(from, now)) {
            outbox.add(new Effect.Send(from, handover.encode(offer)));
        }
    }

    Handover.Offer offer() {
        return offer;
    }

    /**
     * A second dealing for the step would convict its dealer. So the randomness is derived from the step and the
     * secrets, like a signature's nonce, and a member that restarts, even from an old disk, deals the same bytes again.
     */
    private static RandomGenerator coins(Step step, PrivateKey identity, List<Sharing> sharings) {
        return new HashStream(new Challenge("resharing-coins")
                .add(step.id())
                .add(identity.scalar())
                .addAll(sharings.stream().map(Sharing::share).toList(), Share::write)
                .toHash());
    }

    private static final class HashStream implements RandomGenerator {
        private final Bytes32 seed;
        private int counter;

        HashStream(Bytes32 seed) {
            this.seed = seed;
        }

        @Override
        public long nextLong() {
            return new Challenge("stream")
                    .add(seed)
                    .add(counter++)
                    .toHash()
                    .bytes()
                    .asBuffer()
                    .getLong();
        }
    }
}
