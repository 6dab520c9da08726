package darknode.node.asset;

import darknode.base.Bytes32;
import darknode.base.Text;
import darknode.bridge.vault.Mempool;
import darknode.bridge.vault.Pending;
import darknode.bridge.vault.Vault;
import darknode.bridge.work.Intent;
import darknode.chains.utxo.Broadcast;
import darknode.chains.utxo.Outpoint;
import darknode.node.exchange.Note;
import darknode.node.exchange.Outbox;
import darknode.node.ledger.Ledger;
import darknode.node.network.CoinChain;
import darknode.node.runtime.Poller;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the best signed transactions in the chain node's mempool, and tells the other members of them. */
final class VaultRelay {
    private static final Logger LOG = LoggerFactory.getLogger(VaultRelay.class);

    private final CoinBooks books;
    private final CoinChain chain;
    private final Ledger ledger;
    private final Outbox outbox;
    private final Poller poller;
    private Optional<Offer> answered = Optional.empty();
    private Optional<Offer> asked = Optional.empty();
    private Mempool mempool = Mempool.UNKNOWN;

    VaultRelay(CoinBooks books, Outbox outbox, Poller poller) {
        this.books = books;
        this.chain = books.chain();
        this.ledger = books.ledger();
        this.outbox = outbox;
        this.poller = poller;
    }

    /** The mempool's answer to the present pending transactions; empty until it has given one. */
    Optional<Mempool> mempool() {
        return offer().flatMap(offer -> offer.pending().isEmpty()
                ? Optional.of(Mempool.UNKNOWN)
                : answered.filter(offer::equals).map(_ -> mempool));
    }

    /** The mempool's last answer, which may not cover the newest transactions. */
    Mempool lastAnswer() {
        return mempool;
    }

    /** A failure is not tried again, and so never cleared, once there is nothing left to broadcast. */
    Optional<String> problem() {
        return poller.problem().filter(_ -> !ledger.pending().all().isEmpty());
    }

    void tick() {
        offer().filter(offer -> !offer.pending().isEmpty()).ifPresent(offer -> {
            if (!asked.equals(Optional.of(offer))) {
                asked = Optional.of(offer);
                poller.hurry();
            }
            if (poller.isDue()) {
                poller.start(() -> broadcast(offer), answer -> finish(offer, answer));
            }
        });
    }

    private Optional<Offer> offer() {
        return ledger.blocks().head().map(head -> new Offer(head.outpoint(), ledger.viablePending()));
    }

    /**
     * Runs on the worker. At each head it offers rivals, dearest first, until one is taken; then that one's children.
     */
    private Mempool broadcast(Offer offer) {
        Set<Bytes32> accepted = new HashSet<>();
        Set<Bytes32> refused = new HashSet<>();
        Deque<Pending> rivals = new ArrayDeque<>(Pending.spending(offer.head(), offer.pending()));
        while (!rivals.isEmpty()) {
            Pending pending = rivals.remove();
            Broadcast answer = chain.node().broadcast(pending.transaction());
            if (answer.isAccepted()) {
                accepted.add(pending.txid());
                rivals = new ArrayDeque<>(Pending.spending(pending.next().outpoint(), offer.pending()));
            } else if (answer.outcome() == Broadcast.Outcome.REFUSED) {
                LOG.debug("The {} node refused {}: {}", chain.asset(), pending.txid(), Text.printable(answer.detail()));
                refused.add(pending.txid());
            }
        }
        return new Mempool(accepted, refused);
    }

    private void finish(Offer offer, Mempool answer) {
        answer.accepted().stream()
                .filter(txid -> !mempool.accepted().contains(txid))
                .sorted()
                .forEach(txid -> LOG.info("{} vault transaction {} is in the mempool", chain.asset(), txid));
        if (!answer.equals(mempool) || !answered.equals(Optional.of(offer))) {
            ledger.changed();
        }
        answered = Optional.of(offer);
        mempool = answer;
        List<Pending> live = new ArrayList<>(offer.pending());
        books.vault(Optional.empty(), _ -> true).ifPresent(vault -> {
            List<Pending> contested = vault.contested(answer);
            live.removeAll(contested);
            contested.forEach(pending -> giveUpIfOverdue(pending, vault));
        });
        List<Note.Lead> leads = worthTelling(offer.head(), live)
                .limit(Note.MAX_ITEMS)
                .map(pending -> new Note.Lead(new Intent.Transact(chain.asset(), pending.plan()), pending.signatures()))
                .toList();
        if (!leads.isEmpty()) {
            outbox.sendToMembers(new Note.Leads(leads));
        }
    }

    /** Forgetting a contested transaction lets its sweeps be tried afresh, at the fee of the day. */
    private void giveUpIfOverdue(Pending contested, Vault vault) {
        if (vault.tip().since(contested.since()) >= vault.limits().patience()) {
            ledger.pending().remove(contested);
            ledger.changed();
        }
    }

    /** The dearest and the accepted one at each head, parents first: what a member needs to judge the next plan. */
    private Stream<Pending> worthTelling(Outpoint head, List<Pending> pending) {
        List<Pending> rivals = Pending.spending(head, pending);
        return Stream.concat(
                        rivals.stream().limit(1),
                        rivals.stream()
                                .skip(1)
                                .filter(rival -> mempool.accepted().contains(rival.txid())))
                .flatMap(rival -> Stream.concat(
                        Stream.of(rival), worthTelling(rival.next().outpoint(), pending)));
    }

    private record Offer(Outpoint head, List<Pending> pending) {}
}
