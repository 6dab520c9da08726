package darknode.node.caas;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.bridge.schedule.Quote;
import darknode.chains.ChainException;
import darknode.chains.account.Reverted;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.UtxoNode;
import darknode.client.Approval;
import darknode.client.DepositStatus;
import darknode.client.Progress;
import darknode.client.http.NodeException;
import darknode.contracts.CaasAdapter;
import darknode.contracts.MintGateway;
import darknode.node.config.CaasConfig;
import java.util.Comparator;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes each open case its next step. It goes by what the contracts hold rather than by what it once sent, so a
 * restart, a reorganisation or a stranger's submission needs no handling of its own.
 */
final class Underwriter {
    private static final Logger LOG = LoggerFactory.getLogger(Underwriter.class);

    private final Venue venue;
    private final CaasConfig config;
    private final CaasAdapter adapter;
    private final MintGateway gateway;
    private final CaseBook book;
    private final Courier courier;

    Underwriter(Venue venue, CaasAdapter adapter, CaseBook book, Courier courier) {
        this.venue = venue;
        this.config = venue.config;
        this.adapter = adapter;
        this.gateway = venue.gateway();
        this.book = book;
        this.courier = courier;
    }

    void tick() {
        // What has money at risk goes first, so that the courier has room for it.
        for (Case open : book.open().stream()
                .sorted(Comparator.comparing(Case::exposure).reversed())
                .toList()) {
            try {
                advance(open);
            } catch (ChainException | NodeException e) {
                LOG.debug("Deposit {} waits: {}", open.outpoint(), e.getMessage());
                // The message may name an endpoint, and anybody can read a case's reason.
                book.find(open.gateway(), open.outpoint())
                        .ifPresent(now -> book.keep(now.because(
                                e instanceof Reverted
                                        ? "the contract refuses: " + e.getMessage()
                                        : "the provider cannot use one of its nodes")));
            }
        }
    }

    private void advance(Case open) {
        Optional<DepositStatus> listed = venue.deposit(open);
        Optional<Approval> approval = listed.flatMap(DepositStatus::approval);
        Amount advanced = adapter.advanced(open.order(), open.nHash());
        if (gateway.isMinted(open.nHash())) {
            finish(open.in(Case.State.SETTLED, advanced), is(listed, Progress.Stage.MINTED));
        } else if (!advanced.isZero() || courier.carries(frontLabel(open))) {
            Case fronted = advanced.isZero()
                    ? open.in(Case.State.FRONTING, open.advanced())
                    : open.in(Case.State.FRONTED, advanced);
            approval.ifPresentOrElse(signed -> settle(fronted, signed), () -> watch(fronted, open.state(), listed));
        } else if (approval.isPresent()) {
            relay(open.in(Case.State.APPROVED, Amount.ZERO), approval.get());
        } else {
            consider(open.in(Case.State.WAITING, Amount.ZERO), listed);
        }
    }

    private void finish(Case settled, boolean isFinal) {
        courier.recall(frontLabel(settled));
        if (isFinal) {
            LOG.info("Deposit {} is settled, and has repaid {}", settled.outpoint(), settled.advanced());
            book.close(settled);
        } else {
            book.keep(settled);
        }
    }

    private void relay(Case approved, Approval approval) {
        if (approval.amount()
                .plus(venue.bridge.quoteMint(venue.asset(), approved.amount()).networkFee())
                .isBelow(config.relayFrom())) {
            book.close(approved.because("it is smaller than the provider relays; anybody may submit the mint"));
        } else {
            settle(approved, approval);
        }
    }

    private void settle(Case open, Approval approval) {
        courier.send(
                "settle " + open.outpoint(),
                adapter.settle(open.order(), approval.amount(), approval.nHash(), approval.signature()));
        book.keep(open.in(Case.State.SETTLING, open.advanced()));
    }

    /** A lost case stays open: it counts against the exposure, and is settled after all if its deposit comes back. */
    private void watch(Case fronted, Case.State before, Optional<DepositStatus> listed) {
        if (fronted.state() == Case.State.FRONTED && is(listed, Progress.Stage.REJECTED)) {
            lose(fronted, before, "the committee will not mint it");
            return;
        }
        Height tip = venue.coins.tip();
        if (listed.filter(deposit -> deposit.progress().confirmations() > 0).isPresent()
                || payment(fronted).isPresent()) {
            book.keep(fronted.seenAt(tip));
            return;
        }
        courier.recall(frontLabel(fronted));
        if (fronted.state() == Case.State.FRONTED
                && tip.since(fronted.lastSeen()) >= config.asset().confirmations()) {
            lose(fronted, before, "it was double-spent or dropped");
        } else {
            book.keep(fronted.because("it has left the mempool"));
        }
    }

    private void lose(Case fronted, Case.State before, String cause) {
        if (before != Case.State.LOST) {
            LOG.warn("The provider has lost {} on deposit {}: {}", fronted.advanced(), fronted.outpoint(), cause);
        }
        book.keep(fronted.in(Case.State.LOST, fronted.advanced()).because(cause + ", at the provider's cost"));
    }

    private void consider(Case waiting, Optional<DepositStatus> listed) {
        if (listed.isEmpty() || is(listed, Progress.Stage.REJECTED)) {
            drop(waiting);
            return;
        }
        if (waiting.amount().isBelow(config.relayFrom())) {
            book.keep(waiting.because("it is smaller than the provider serves"));
            return;
        }
        if (venue.isRetired(waiting.gateway())) {
            book.keep(waiting.because("its address is under a retired key, so it waits for the committee's approval"));
            return;
        }
        Optional<UtxoNode.Unspent> payment = payment(waiting);
        Quote quote = venue.bridge.quoteMint(venue.asset(), waiting.amount());
        if (payment.isEmpty() || !quote.isServed()) {
            book.keep(waiting.because(
                    quote.isServed()
                            ? "the provider's chain node does not show it"
                            : "it is below the minimum deposit"));
            return;
        }
        // This also takes an advance that came to nothing out of the exposure.
        if (book.find(waiting.gateway(), waiting.outpoint())
                .filter(stored -> !stored.advanced().isZero())
                .isPresent()) {
            book.keep(waiting);
        }
        Height tip = venue.coins.tip();
        Prospect prospect = prospect(
                waiting,
                quote,
                payment.get().height().map(height -> tip.since(height) + 1).orElse(0L));
        prospect.objection(config.risk())
                .ifPresentOrElse(
                        reason -> book.keep(waiting.because(reason)), () -> front(waiting.seenAt(tip), prospect));
    }

    /** One that was ever sent stays a while, since a reorganisation of the host could yet bring its advance back. */
    private void drop(Case gone) {
        if (gone.lastSeen().equals(Height.ZERO)
                || venue.coins.tip().since(gone.lastSeen())
                        > 2L * config.asset().confirmations()) {
            book.forget(gone);
        } else {
            book.keep(gone);
        }
    }

    private Prospect prospect(Case waiting, Quote quote, long confirmations) {
        return new Prospect(
                waiting.amount(),
                quote.received(),
                waiting.order().maxFee(),
                confirmations,
                confirmations == 0
                        && venue.mempool.isReplaceable(waiting.outpoint().txid()),
                book.exposure(),
                gateway.token().balanceOf(adapter.address()).excessOver(book.advancedIn(Case.State.FRONTING)));
    }

    // Stored first, so that a crash cannot hide it from the exposure.
    private void front(Case waiting, Prospect prospect) {
        book.keep(waiting.in(Case.State.FRONTING, prospect.value()));
        try {
            courier.send(
                    frontLabel(waiting),
                    adapter.front(waiting.order(), waiting.nHash(), prospect.value(), prospect.fee(config.risk())));
        } catch (ChainException notTaken) {
            book.keep(waiting);
            throw notTaken;
        }
        LOG.info(
                "Fronting {} for deposit {} at {} confirmations",
                prospect.value(),
                waiting.outpoint(),
                prospect.confirmations());
    }

    private Optional<UtxoNode.Unspent> payment(Case open) {
        Output expected =
                new Output(open.amount(), venue.origin.addressOf(open.gateway()).script());
        return venue.coins
                .unspent(open.outpoint())
                .filter(found -> found.output().equals(expected));
    }

    private static boolean is(Optional<DepositStatus> listed, Progress.Stage stage) {
        return listed.filter(deposit -> deposit.progress().stage() == stage).isPresent();
    }

    private static String frontLabel(Case open) {
        return "front " + open.outpoint();
    }
}
