package darknode.mpc.signing;

import darknode.base.curve.PrivateKey;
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
import java.util.stream.IntStream;

/** The program of a signer's sessions. It deals nonces, blinding factors and seeds, and then their products. */
final class Presigning implements Program {
    // Each binding takes a seed. A larger batch is made for a burst, which needs few bindings.
    private static final int MAX_SEEDS = 16;

    private final Sharing key;
    private final Signatory signatory;
    private final Stock stock;

    Presigning(Sharing key, Signatory signatory, Stock stock) {
        this.key = key;
        this.signatory = signatory;
        this.stock = stock;
    }

    @Override
    public boolean admits(Order order, Instant now) {
        stock.noticed(order.handle().coordinator());
        return order.presignatures() > 0;
    }

    @Override
    public Assignment assignment(Roster roster, int number, List<Sharing> previous) {
        List<Recipient> recipients = roster.tickets().stream()
                .map(ticket -> new Recipient(ticket.member(), ticket.key()))
                .toList();
        List<Task> tasks = number == 0 ? randoms(roster.order()) : products(roster.order(), previous);
        return Assignment.amongMembers(signatory.self().context(), roster, number, recipients, tasks);
    }

    @Override
    public PrivateKey decryptionKey(PrivateKey sessionKey) {
        return sessionKey;
    }

    /** A nonce and a blinding factor for each presignature, and then the seeds. */
    private static List<Task> randoms(Order order) {
        List<Task> tasks = new ArrayList<>();
        for (int i = 0; i < order.presignatures(); i++) {
            tasks.add(Task.random(false));
            tasks.add(Task.random(true));
        }
        tasks.addAll(Collections.nCopies(Math.min(order.presignatures(), MAX_SEEDS), Task.random(true)));
        return tasks;
    }

    private List<Task> products(Order order, List<Sharing> first) {
        List<Task> tasks = new ArrayList<>();
        for (int i = 0; i < order.presignatures(); i++) {
            Sharing blinding = first.get(2 * i + 1);
            tasks.add(Task.product(first.get(2 * i), blinding));
            tasks.add(Task.product(key, blinding));
        }
        return tasks;
    }

    @Override
    public Optional<Sequel> conclude(Session session, List<Sharing> first, List<Stage> stages, Instant now) {
        return stages.getLast().transcript().map(products -> {
            List<Presignature> presignatures = IntStream.range(
                            0, session.order().presignatures())
                    .mapToObj(i -> new Presignature(
                            first.get(2 * i).commitment().collapse().constant(),
                            first.get(2 * i + 1),
                            products.get(2 * i),
                            products.get(2 * i + 1)))
                    .toList();
            Batch batch = new Batch(signatory, session, presignatures, first.subList(products.size(), first.size()));
            if (session.coordinator() == signatory.self().index()) {
                stock.add(batch);
            }
            return batch;
        });
    }
}
