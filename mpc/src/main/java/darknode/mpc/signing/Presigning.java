package darknode.mpc.signing;

import darknode.base.curve.PrivateKey;
import darknode.mpc.Scheme;
import darknode.mpc.dealing.Recipient;
import darknode.mpc.dealing.Task;
import darknode.mpc.session.Assignment;
import darknode.mpc.session.Order;
import darknode.mpc.session.Program;
import darknode.mpc.session.Roster;
import darknode.mpc.session.Session;
import darknode.mpc.session.Stage;
import darknode.mpc.sharing.Sharing;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The program of a signer's sessions. It deals presignatures, with the seeds at the end of the first step. */
final class Presigning implements Program {
    // Each binding takes a seed. A larger batch is made for a burst, which needs few bindings.
    private static final int MAX_SEEDS = 16;

    private final Plan plan;
    private final Signatory signatory;
    private final Stock stock;

    /** How one scheme makes {@code count} presignatures. */
    interface Plan {
        int steps();

        List<Task> tasks(int step, int count, List<Sharing> previous);

        /** From the sharings of the first step and of the last, which may be the same. */
        List<Presignature> presignatures(int count, List<Sharing> first, List<Sharing> last);
    }

    Presigning(Scheme scheme, Sharing key, Signatory signatory, Stock stock) {
        this.plan = switch (scheme) {
            case ECDSA -> new EcdsaPresigning(key);
            case SCHNORR -> new SchnorrPresigning(key);
        };
        this.signatory = signatory;
        this.stock = stock;
    }

    @Override
    public boolean admits(Order order, Instant now) {
        stock.noticed(order.handle().coordinator());
        return order.presignatures() > 0;
    }

    @Override
    public int steps() {
        return plan.steps();
    }

    @Override
    public Assignment assignment(Roster roster, int number, List<Sharing> previous) {
        List<Recipient> recipients = roster.tickets().stream()
                .map(ticket -> new Recipient(ticket.member(), ticket.key()))
                .toList();
        List<Task> tasks = new ArrayList<>(plan.tasks(number, roster.order().presignatures(), previous));
        if (number == 0) {
            tasks.addAll(Collections.nCopies(seedCount(roster.order()), Task.random(true)));
        }
        return Assignment.amongMembers(signatory.self().context(), roster, number, recipients, tasks);
    }

    @Override
    public PrivateKey decryptionKey(PrivateKey sessionKey) {
        return sessionKey;
    }

    @Override
    public Optional<Sequel> conclude(Session session, List<Sharing> previous, List<Stage> stages, Instant now) {
        return stages.getLast().transcript().map(last -> {
            List<Sharing> first = stages.size() == 1 ? last : previous;
            Batch batch = new Batch(
                    signatory,
                    session,
                    plan.presignatures(session.order().presignatures(), first, last),
                    first.subList(first.size() - seedCount(session.order()), first.size()));
            if (session.coordinator() == signatory.self().index()) {
                stock.add(batch);
            }
            return batch;
        });
    }

    private static int seedCount(Order order) {
        return Math.min(order.presignatures(), MAX_SEEDS);
    }
}
