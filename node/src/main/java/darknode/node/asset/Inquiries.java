package darknode.node.asset;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.vault.Plan;
import darknode.bridge.work.Intent;
import darknode.chains.host.MintEvent;
import darknode.chains.utxo.Outpoint;
import darknode.node.exchange.Note;
import darknode.node.exchange.Outbox;
import darknode.node.ledger.Ledger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.SequencedSet;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Asks members for the deposits and approvals that this node lacks, and answers such questions. */
final class Inquiries {
    private static final int MAX_RUMOURS = 4 * Plan.MAX_SWEEPS;
    // A question has three lists, and its answer must fit in one.
    private static final int PER_LIST = Note.MAX_ITEMS / 3;

    private final Books books;
    private final Ledger ledger;
    private final Outbox outbox;
    private final RandomGenerator random;
    private final SequencedSet<Outpoint> rumours = new LinkedHashSet<>();
    private Note.Question open;
    private int turn;

    Inquiries(Books books, Outbox outbox, RandomGenerator random) {
        this.books = books;
        this.ledger = books.ledger();
        this.outbox = outbox;
        this.random = random;
        this.open = new Note.Question(books.asset(), List.of(), List.of(), List.of());
    }

    /** Notes outputs that a coordinator wants to sweep, in case they are deposits that this member missed. */
    void wonderAbout(List<Outpoint> outpoints) {
        for (Outpoint outpoint : outpoints) {
            if (ledger.lacks(outpoint)) {
                rumours.add(outpoint);
            }
        }
        while (rumours.size() > MAX_RUMOURS) {
            rumours.removeFirst();
        }
    }

    /** Works out what is lacking, from the ledger. */
    void review(List<BurnId> unsignedCredits) {
        List<Bytes32> nHashes = ledger.tokens().unmatched().stream()
                .flatMap(mint ->
                        mint.event() instanceof MintEvent.Claim claim ? Stream.of(claim.nHash()) : Stream.empty())
                .toList();
        List<Outpoint> deposits = Stream.concat(
                        ledger.approvals().wantedMints().stream().filter(deposit -> !books.hasExpired(deposit)),
                        ledger.coins().unexplained().stream())
                .toList();
        open = new Note.Question(open.asset(), nHashes, deposits, unsignedCredits);
    }

    /** Asks the next member in turn. The items are drawn at random, so those that nobody knows crowd out no others. */
    void ask() {
        List<PublicKey> members = outbox.reachableMembers();
        if (members.isEmpty() || (open.isEmpty() && rumours.isEmpty())) {
            return;
        }
        List<Outpoint> deposits =
                sample(Stream.concat(open.deposits().stream(), rumours.stream()).toList());
        deposits.forEach(rumours::remove);
        turn = (turn + 1) % members.size();
        outbox.send(
                members.get(turn),
                new Note.Question(open.asset(), sample(open.nHashes()), deposits, sample(open.credits())));
    }

    /** Asks only the member that named them, so that a list of made-up ones crowds out no other. */
    void askAbout(PublicKey member, List<Outpoint> deposits) {
        if (!deposits.isEmpty()) {
            outbox.send(member, new Note.Question(open.asset(), List.of(), sample(deposits), List.of()));
        }
    }

    void answer(PublicKey asker, Note.Question question) {
        Stream<Deposit> deposits = Stream.concat(
                question.nHashes().stream().flatMap(nHash -> ledger.coins().depositWith(nHash).stream()),
                question.deposits().stream().flatMap(outpoint -> ledger.deposit(outpoint).stream()));
        List<Note.Lead> leads = Stream.concat(
                        deposits.map(this::lead), question.credits().stream().flatMap(burn -> lead(burn).stream()))
                .limit(Note.MAX_ITEMS)
                .toList();
        if (!leads.isEmpty()) {
            outbox.send(asker, new Note.Leads(leads));
        }
    }

    private Note.Lead lead(Deposit deposit) {
        return new Note.Lead(
                new Intent.Mint(deposit.hint()),
                ledger.approvals().mint(deposit.outpoint()).stream().toList());
    }

    private Optional<Note.Lead> lead(BurnId burn) {
        return ledger.approvals()
                .credit(burn)
                .map(signature -> new Note.Lead(new Intent.Credit(books.asset(), burn), List.of(signature)));
    }

    private <T> List<T> sample(List<T> items) {
        List<T> shuffled = new ArrayList<>(items);
        Collections.shuffle(shuffled, random);
        return List.copyOf(shuffled.subList(0, Math.min(PER_LIST, shuffled.size())));
    }
}
