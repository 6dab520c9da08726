package darknode.node.asset;

import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.burn.BurnId;
import darknode.bridge.schedule.Terms;
import darknode.bridge.solvency.Balance;
import darknode.bridge.work.Intent;
import darknode.chains.utxo.FeeRate;
import darknode.mpc.Verdict;
import darknode.node.exchange.Note;
import darknode.node.follow.DepositFinder;
import darknode.node.ledger.Ledger;
import darknode.node.network.CoinChain;
import darknode.node.policy.Screening;
import darknode.node.runtime.Interval;
import darknode.node.signing.Work;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** All of a node's work for one asset. */
public final class AssetDesk {
    // A review reads every open item, so a burst of changes is reviewed together.
    private static final Duration REVIEW_INTERVAL = Duration.ofMillis(200);
    private static final Duration QUESTION_INTERVAL = Duration.ofMillis(500);
    private static final Duration REBROADCAST_INTERVAL = Duration.ofSeconds(10);
    private static final Duration ESTIMATE_INTERVAL = Duration.ofSeconds(30);

    private final Books books;
    private final Ledger ledger;
    private final Followers followers;
    private final DepositFinder finder;
    private final FeeEstimate estimate;
    private final VaultRelay relay;
    private final SolvencyWatch solvency;
    private final Inquiries inquiries;
    private final PolicyGate policy;
    private final Abstentions abstentions;
    private final IntentJudge judge;
    private final Signatures signatures;
    private final WorkFinder work;
    private final Interval reviewing;
    private final Interval asking;
    private Optional<Situation> reviewed = Optional.empty();
    private Height tip = Height.ZERO;

    public AssetDesk(CoinChain chain, Ledger ledger, Screening screening, Surroundings around) {
        String asset = chain.asset();
        this.ledger = ledger;
        books = new Books(chain, around.hosts(), ledger, around.registry());
        followers = new Followers(books, around);
        finder = new DepositFinder(
                chain,
                ledger,
                around.gateways(),
                around.registry(),
                around.errands().apply(asset + "-lookups"));
        estimate = new FeeEstimate(chain, around.poller("Estimating " + asset + " fees", asset, ESTIMATE_INTERVAL));
        relay = new VaultRelay(
                chain, ledger, around.outbox(), around.poller("Broadcasting to " + asset, asset, REBROADCAST_INTERVAL));
        solvency = new SolvencyWatch(books);
        inquiries = new Inquiries(books, around.outbox(), around.random());
        policy = new PolicyGate(books, screening);
        abstentions = new Abstentions(asset, around);
        judge = new IntentJudge(books, finder, estimate, inquiries, policy);
        signatures = new Signatures(books);
        work = new WorkFinder(books, relay, estimate, policy, abstentions);
        reviewing = new Interval(around.clock(), REVIEW_INTERVAL);
        asking = new Interval(around.clock(), QUESTION_INTERVAL);
    }

    public Books books() {
        return books;
    }

    public DepositFinder finder() {
        return finder;
    }

    public PolicyGate policy() {
        return policy;
    }

    public void heard(PublicKey member, Note.Withheld withheld) {
        abstentions.heard(member, withheld.burns());
    }

    /** Whether so many members withhold a burn that it cannot be paid now. */
    public boolean isHeldByOthers(BurnId burn) {
        return abstentions.hopeless().contains(burn);
    }

    public void tick() {
        policy.screening().tick();
        abstentions.tick();
        followers.tick();
        finder.tick();
        if (!ledger.blocks().tipHeight().equals(tip)) {
            tip = ledger.blocks().tipHeight();
            estimate.hurry();
        }
        estimate.tick();
        if (obstacle().isEmpty()) {
            relay.tick();
        }
        if (asking.elapsed()) {
            inquiries.ask();
        }
    }

    /** Checks the books and lists the open work; empty if nothing has changed since the last time. */
    public Optional<List<Work>> review(boolean canSign) {
        if (reviewed.equals(Optional.of(situation(canSign))) || !reviewing.elapsed()) {
            return Optional.empty();
        }
        solvency.matchMints();
        solvency.checkBalance();
        inquiries.review(work.unsignedRefunds());
        if (obstacle().isEmpty()) {
            abstentions.announce(policy.review());
        }
        reviewed = Optional.of(situation(canSign));
        return Optional.of(obstacle().isEmpty() ? work.find() : List.of());
    }

    public Verdict judge(Intent intent) {
        if (ledger.halt().isPresent()) {
            return new Verdict.Refuse(intent.asset() + " is halted on this member");
        }
        // Nothing is endorsed on books that have changed since they were last checked.
        if (!(intent instanceof Intent.Mint)
                && reviewed.filter(last -> last.revision() == ledger.revision()).isEmpty()) {
            solvency.matchMints();
            solvency.checkBalance();
        }
        return obstacle().<Verdict>map(Verdict.NotYet::new).orElseGet(() -> judge.judge(intent));
    }

    /** Takes what a session or a member says was signed, and follows up a deposit that it points at. */
    public void follow(Optional<PublicKey> teller, Intent intent, List<Signature> signed) {
        switch (intent) {
            case Intent.Mint mint -> finder.consider(teller, mint.deposit());
            case Intent.Transact transact ->
                inquiries.wonderAbout(transact.plan().sweeps());
            case Intent.Refund _ -> {}
        }
        signatures.accept(intent, signed);
    }

    public void answer(PublicKey asker, Note.Question question) {
        inquiries.answer(asker, question);
    }

    /** Why this member endorses nothing for the asset. */
    public Optional<String> obstacle() {
        return ledger.halt()
                .map(halt -> books.chain().asset() + " is halted: " + halt.reason())
                .or(followers::lag);
    }

    public Optional<String> vaultDelay() {
        return work.vaultDelay();
    }

    public Optional<Balance> balance() {
        return solvency.balance();
    }

    /** Why the ledger is not the present state of the asset's chains. */
    public List<String> chainProblems() {
        return Stream.concat(followers.lag().stream(), followers.hostProblems().stream())
                .toList();
    }

    public List<String> problems() {
        return Stream.of(obstacle().stream(), followers.hostProblems().stream(), relay.problem().stream())
                .flatMap(Function.identity())
                .toList();
    }

    private Situation situation(boolean canSign) {
        return new Situation(
                ledger.revision(),
                estimate.rate(),
                books.currentTerms(),
                obstacle().isEmpty(),
                canSign,
                policy.screening().revision(),
                policy.screening().isRestricted() && books.hasReadEveryGateway(),
                abstentions.hopeless());
    }

    /** All that the open work depends on. */
    private record Situation(
            long revision,
            Optional<FeeRate> estimate,
            Optional<Terms> terms,
            boolean unhindered,
            boolean canSign,
            long policyRevision,
            boolean canScreen,
            Set<BurnId> hopeless) {}
}
