package darknode.node.asset;

import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.schedule.Terms;
import darknode.bridge.solvency.Balance;
import darknode.bridge.work.Intent;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.mpc.Verdict;
import darknode.node.exchange.Note;
import darknode.node.follow.DepositFinder;
import darknode.node.follow.DonationFinder;
import darknode.node.ledger.Halt;
import darknode.node.ledger.Holding;
import darknode.node.ledger.Ledger;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.policy.Screening;
import darknode.node.runtime.Errands;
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
    private final Registry registry;
    private final Followers followers;
    private final DepositFinder finder;
    private final DonationFinder donations;
    private final Authorities authorities;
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
        this.registry = around.registry();
        books = new Books(chain, around.hosts(), ledger, around.registry());
        followers = new Followers(books, around);
        Errands lookups = around.errands().apply(asset + "-lookups");
        finder = new DepositFinder(chain, ledger, around.gateways(), registry, lookups);
        donations = new DonationFinder(chain, ledger, registry, lookups);
        authorities = new Authorities(books, around);
        estimate = new FeeEstimate(chain, around.poller("Estimating " + asset + " fees", asset, ESTIMATE_INTERVAL));
        relay = new VaultRelay(
                books, around.outbox(), around.poller("Broadcasting to " + asset, asset, REBROADCAST_INTERVAL));
        solvency = new SolvencyWatch(books);
        inquiries = new Inquiries(books, around.outbox(), around.random());
        policy = new PolicyGate(books, screening);
        abstentions = new Abstentions(asset, around);
        judge = new IntentJudge(books, finder, estimate, relay, this::wonderAbout, policy, authorities);
        signatures = new Signatures(books, authorities);
        work = new WorkFinder(books, relay, estimate, policy, abstentions, signatures);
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
        authorities.tick();
        // Whether an output is lost shows only in a ledger that has read all of the chain node's blocks.
        if (followers.lag().isEmpty() && ledger.halt().filter(Halt::rescan).isEmpty()) {
            finder.tick();
            donations.tick();
        }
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
        authorities.review();
        inquiries.review(work.unsignedRefunds());
        if (obstacle().isEmpty()) {
            abstentions.announce(policy.review());
        }
        reviewed = Optional.of(situation(canSign));
        List<Work> transfers = obstacle().isEmpty() ? work.find() : List.of();
        return Optional.of(
                Stream.concat(authorities.work().stream(), transfers.stream()).toList());
    }

    /** Gives only the digests that this key signs. */
    public Verdict judge(Intent intent, PublicKey key) {
        // A halt may be the very reason for a rotation, and handing over a gateway rests on nothing in the books.
        if (intent instanceof Intent.Rotate) {
            return judge.judge(intent, key);
        }
        if (ledger.halt().isPresent()) {
            return new Verdict.Refuse(intent.asset() + " is halted on this member");
        }
        // Nothing is endorsed on books that have changed since they were last checked.
        if (!(intent instanceof Intent.Mint)
                && reviewed.filter(last -> last.revision() == ledger.revision()).isEmpty()) {
            solvency.matchMints();
            solvency.checkBalance();
        }
        return obstacle().<Verdict>map(Verdict.NotYet::new).orElseGet(() -> judge.judge(intent, key));
    }

    /** Takes what a session signed with one key. A transaction is stored once every key's part has come. */
    public void signed(Intent intent, PublicKey key, List<Signature> signed) {
        follow(Optional.empty(), intent, List.of());
        signatures.acceptPart(intent, key, signed);
    }

    /** Takes what a member says was signed, and follows up a deposit that it points at. */
    public void follow(Optional<PublicKey> teller, Intent intent, List<Signature> signed) {
        switch (intent) {
            case Intent.Mint mint -> finder.consider(teller, mint.deposit());
            case Intent.Transact transact -> wonderAbout(transact.plan().sweeps());
            case Intent.Refund _, Intent.Rotate _ -> {}
        }
        signatures.accept(intent, signed);
    }

    public void answer(PublicKey asker, Note.Question question) {
        inquiries.answer(asker, question);
    }

    /** The signed changes of authority that are not final yet. Anybody may submit them. */
    public List<Handover> handovers() {
        return authorities.handovers();
    }

    /** What of the last rotation is not final yet; empty once nothing depends on a retired key. */
    public List<String> leftovers() {
        return Leftovers.of(books, registry.groupKeys());
    }

    /** The deposits that are not swept, or not final. */
    public List<Outpoint> openDeposits() {
        Stream<Outpoint> unswept = ledger.coins().holdings().stream()
                .filter(holding -> holding.gHash().isPresent())
                .map(Holding::outpoint);
        return Stream.concat(unswept, ledger.blocks().deposits().map(Deposit::outpoint))
                .toList();
    }

    /** Asks a member about some of the deposits on its list that this node lacks, and says whether it has them all. */
    public boolean learnOf(PublicKey lister, List<Outpoint> deposits) {
        List<Outpoint> unknown = deposits.stream()
                .filter(outpoint -> ledger.deposit(outpoint).isEmpty())
                .toList();
        inquiries.askAbout(lister, unknown);
        return unknown.isEmpty();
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

    private void wonderAbout(List<Outpoint> sweeps) {
        inquiries.wonderAbout(sweeps);
        donations.consider(sweeps);
    }

    private Situation situation(boolean canSign) {
        return new Situation(
                ledger.revision(),
                registry.epoch(),
                registry.groupKeys(),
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
            long epoch,
            List<PublicKey> keys,
            Optional<FeeRate> estimate,
            Optional<Terms> terms,
            boolean unhindered,
            boolean canSign,
            long policyRevision,
            boolean canScreen,
            Set<BurnId> hopeless) {}
}
