package darknode.mpc.session;

import darknode.base.curve.PrivateKey;
import darknode.mpc.sharing.Sharing;
import darknode.mpc.wire.Message;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** What sessions are for: the dealings of their steps, and what follows. */
public interface Program {
    /** Whether to join a session that another member has just opened. */
    boolean admits(Order order, Instant now);

    default int steps() {
        return Envelope.STEPS;
    }

    /** The key that this member's shares are encrypted to. */
    PrivateKey decryptionKey(PrivateKey sessionKey);

    /** What is dealt in a step, counted from 0, given the sharings that the step before it made. */
    Assignment assignment(Roster roster, int number, List<Sharing> previous);

    /** Called whenever there is news about a session whose last step is certified, until it returns a sequel. */
    Optional<Sequel> conclude(Session session, List<Sharing> previous, List<Stage> stages, Instant now);

    /** Uses what a session made, under the topics that follow the steps. It is forgotten with the session. */
    interface Sequel {
        /** For a session that has nothing left to do but repeat itself when asked. */
        Sequel NONE = (_, _, _, _) -> true;

        /** False if the message came too early and should be offered again. */
        boolean receive(int from, int topic, Message message, Instant now);

        default void tick(Instant now) {}

        /** Whether forgetting the session now could cost this member a result that it has helped to bring about. */
        default boolean isBusy(Instant now) {
            return false;
        }
    }
}
