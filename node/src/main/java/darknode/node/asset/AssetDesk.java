package darknode.node.asset;

import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.schedule.Terms;
import darknode.bridge.solvency.Balance;
import darknode.bridge.vault.GroupKeys;
import darknode.bridge.work.Intent;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.mpc.Verdict;
import darknode.node.exchange.Note;
import darknode.node.follow.DepositFinder;
import darknode.node.ledger.Holding;
import darknode.node.ledger.Ledger;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.policy.Screening;
import darknode.node.runtime.Interval;
import darknode.node.signing.Work;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** All of a node's work for one asset. */
public final class AssetDesk {
    // A review reads every open item, so a burst of changes is reviewed together.
    private static final Duration REVIEW_INTERVAL = Duration.ofMillis(200);
    private static final Duration QUESTION_INTERVAL = Duration.ofMillis(500);

    private final Books books;
    private final Ledger ledger;
    private final Registry registry;
    private final Optional<CoinDesk> coin;
    private final Followers followers;
    private final Authorities authorities;
    private final SolvencyWatch solvency;
    private final Inquiries inquiries;
    private final PolicyGate policy;
    private final Abstentions abstentions;
    private final Credits credits;
    private final Interval reviewing;
    private final Interval asking;
    private Optional<Situation> reviewed = Optional.empty();
    private long reviewedMints;

    public AssetDesk(CoinChain chain, Ledger ledger, Screening screening, Surroundings around) {
        this(new CoinBooks(chain, around.hosts(), ledger, around.registry()), screening, around);
    }

    /** For an asset that starts on a host. */
    public AssetDesk(String asset, String origin, Ledger ledger, Screening screening, Surroundings around) {
        this(new LockBooks(asset, origin, around.hosts(), ledger, around.registry()), screening, around);
    }

    private AssetDesk(Books books, Screening screening, Surroundings around) {
        this.books = books;
        this.ledger = books.ledger();
        this.registry = around.registry();
        followers = new Followers(books, around);
        authorities = new Authorities(books, around);
        solvency = new SolvencyWatch(books);
        inquiries = new Inquiries(books, around.outbox(), around.random());
        policy = new PolicyGate(books, screening);
        abstentions = new Abstentions(books.asset(), around);
        credits = new Credits(books, policy);
        coin = books.coin().map(own -> new CoinDesk(own, policy, inquiries, around));
        reviewing = new Interval(around.clock(), REVIEW_INTERVAL);
        asking = new Interval(around.clock(), QUESTION_INTERVAL);
    }

    public Books books() {
        return books;
    }

    /** Empty for an asset that starts on a host. */
    public Optional<DepositFinder> finder() {
        return coin.map(CoinDesk::finder);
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
        coin.ifPresent(CoinDesk::tick);
        followers.tick();
        authorities.tick();
        if (asking.elapsed()) {
            inquiries.ask();
        }
    }

    public void readBlocksNow() {
        coin.ifPresent(CoinDesk::readBlocksNow);
    }

    /** Checks the books and lists the open work; empty if nothing has changed since the last time. */
    public Optional<List<Work>> review(boolean canSign) {
        Optional<Situation> before = reviewed;
        boolean isSame = before.equals(Optional.of(situation(canSign)));
        if ((isSame && reviewedMints == ledger.approvedMints()) || !reviewing.elapsed()) {
            return Optional.empty();
        }
        reviewedMints = ledger.approvedMints();
        if (!isSame) {
            solvency.check();
        }
        authorities.review();
        inquiries.review(credits.review());
        if (obstacle().isEmpty()) {
            abstentions.announce(policy.review());
        }
        reviewed = Optional.of(situation(canSign));
        Stream<Work> transfers = obstacle().isEmpty() ? transfers(reviewed.equals(before)) : Stream.empty();
        return Optional.of(Stream.concat(authorities.work().stream(), transfers).toList());
    }

    /** Gives only the digests that this key signs. */
    public Verdict judge(Intent intent, PublicKey key) {
        return switch (intent) {
            // A halt may be the very reason for a rotation, and handing over a gateway rests on nothing in the books.
            case Intent.Rotate rotate -> authorities.judge(rotate, key);
            case Intent.Mint mint -> unhindered(() -> byCoin(judge -> judge.judgeMint(mint.deposit(), key)));
            case Intent.Credit credit -> solvent(() -> credits.judge(credit.burn(), key));
            case Intent.Transact transact -> solvent(() -> byCoin(judge -> judge.judgePlan(transact.plan(), key)));
        };
    }

    /** Takes what a session signed with one key. */
    public void signed(Intent intent, PublicKey key, List<Signature> signed) {
        if (intent instanceof Intent.Transact transact) {
            coin.ifPresent(desk -> desk.signed(transact.plan(), key, signed));
        } else {
            follow(Optional.empty(), intent, signed);
        }
    }

    /** Takes what a member says was signed, and follows up a deposit that it points at. */
    public void follow(Optional<PublicKey> teller, Intent intent, List<Signature> signed) {
        Optional<Signature> only = signed.stream().findFirst();
        switch (intent) {
            case Intent.Mint mint -> coin.ifPresent(desk -> desk.follow(teller, mint.deposit(), signed));
            case Intent.Transact transact -> coin.ifPresent(desk -> desk.follow(transact.plan(), signed));
            case Intent.Credit credit -> only.ifPresent(signature -> credits.accept(credit.burn(), signature));
            case Intent.Rotate rotate -> only.ifPresent(signature -> authorities.accept(rotate, signature));
        }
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

    /** The deposits that are not swept, or not final, but for those that are left to their owners. */
    public List<Outpoint> openDeposits() {
        Stream<Outpoint> unswept = ledger.coins().holdings().stream()
                .filter(Holding::isDeposit)
                .map(Holding::outpoint)
                .filter(deposit -> !books.hasExpired(deposit));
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
                .map(halt -> books.asset() + " is halted: " + halt.reason())
                .or(this::lag);
    }

    public Optional<String> vaultDelay() {
        return coin.flatMap(desk -> desk.work().vaultDelay());
    }

    public Optional<Balance> balance() {
        return solvency.balance();
    }

    /** Why the ledger is not the present state of the asset's chains. */
    public List<String> chainProblems() {
        return Stream.concat(lag().stream(), followers.hostProblems().stream()).toList();
    }

    public List<String> problems() {
        return Stream.of(
                        obstacle().stream(),
                        followers.hostProblems().stream(),
                        coin.flatMap(desk -> desk.relay().problem()).stream())
                .flatMap(Function.identity())
                .toList();
    }

    private Stream<Work> transfers(boolean isSameButForMints) {
        Predicate<BurnId> leftOut = books.paused().or(policy.withheld()).or(abstentions.hopeless()::contains);
        return Stream.concat(
                coin.map(CoinDesk::work).stream()
                        .flatMap(finder -> (isSameButForMints ? finder.lessApproved() : finder.find(leftOut)).stream()),
                credits.work(leftOut).stream());
    }

    /** No burn is endorsed on books that have changed since they were last checked. */
    private Verdict solvent(Supplier<Verdict> judging) {
        solvency.checkIfChanged();
        return unhindered(judging);
    }

    private Verdict unhindered(Supplier<Verdict> judging) {
        if (ledger.halt().isPresent()) {
            return new Verdict.Refuse(books.asset() + " is halted on this member");
        }
        return lag().<Verdict>map(Verdict.NotYet::new).orElseGet(judging);
    }

    private Verdict byCoin(Function<IntentJudge, Verdict> judging) {
        return coin.map(CoinDesk::judge)
                .map(judging)
                .orElseGet(() -> new Verdict.Refuse(books.asset() + " has neither deposits nor a vault"));
    }

    private Optional<String> lag() {
        return coin.flatMap(CoinDesk::lag);
    }

    private Situation situation(boolean canSign) {
        return new Situation(
                ledger.revision(),
                registry.epoch(),
                registry.keys(),
                coin.flatMap(desk -> desk.estimate().rate()),
                books.currentTerms(),
                obstacle().isEmpty(),
                canSign,
                policy.screening().revision(),
                abstentions.hopeless(),
                // The time for a review is counted in blocks.
                policy.screening().waiting().isEmpty() ? Height.ZERO : books.height());
    }

    /** All that the open work depends on, besides which mints are approved. */
    private record Situation(
            long revision,
            long epoch,
            GroupKeys keys,
            Optional<FeeRate> estimate,
            Optional<Terms> terms,
            boolean unhindered,
            boolean canSign,
            long policyRevision,
            Set<BurnId> hopeless,
            Height height) {}
}
