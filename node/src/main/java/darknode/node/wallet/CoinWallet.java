package darknode.node.wallet;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.utxo.Broadcast;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoNode;
import darknode.node.wallet.Activity.Receipt;
import darknode.node.wallet.Activity.State;
import darknode.node.wallet.KeyPath.Branch;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The wallet's holdings of one coin. Every change is on disk when its method returns. */
public final class CoinWallet implements AutoCloseable {
    /** By BIP44, other wallets stop looking after this many unused addresses. */
    public static final int GAP_LIMIT = 20;

    private final Keychain keys;
    private final CoinNetwork chain;
    private final CoinFile file;
    private final InstantSource clock;
    private final Journal journal;
    private CoinSettings settings;
    private Optional<Watchlist> watched = Optional.empty();

    private enum Standing {
        AVAILABLE,
        UNCONFIRMED,
        IMMATURE
    }

    CoinWallet(Keychain keys, CoinFile file, InstantSource clock) {
        CoinFile.Content content = file.load();
        this.keys = keys;
        this.chain = keys.chain();
        this.file = file;
        this.clock = clock;
        this.journal = content.journal();
        this.settings = content.settings();
    }

    public static void requireLookahead(int addresses) {
        if (addresses < GAP_LIMIT || addresses > CoinSettings.MAX_LOOKAHEAD) {
            throw new DecodeException("the gap lies between " + GAP_LIMIT + " and " + CoinSettings.MAX_LOOKAHEAD);
        }
    }

    public Keychain keys() {
        return keys;
    }

    public Optional<Endpoint> endpoint() {
        return settings.endpoint();
    }

    public void remember(Endpoint endpoint) {
        settings = settings.withEndpoint(endpoint);
        save();
    }

    /** Makes the next {@link #update} read the chain again. What is not given stays as it was. */
    public void restart(Optional<Birthday> birthday, Optional<Integer> lookahead) {
        birthday.ifPresent(this::requireNoGap);
        settings = new CoinSettings(
                birthday.orElse(settings.birthday()),
                lookahead.orElse(settings.lookahead()),
                settings.endpoint(),
                settings.shown());
        watched = Optional.empty();
        journal.forgetCursor();
        save();
    }

    /** The same one until it is known to have been paid. */
    public KeyPath receivingKey(Purpose purpose) {
        return Stream.concat(Stream.of(firstUnused(purpose, Branch.RECEIVE)), settings.shown().stream())
                .filter(path -> path.purpose() == purpose)
                .max(Comparator.comparingInt(KeyPath::index))
                .orElseThrow();
    }

    public KeyPath anotherReceivingKey(Purpose purpose) {
        KeyPath last = receivingKey(purpose);
        KeyPath next = last.at(last.index() + 1);
        if (next.index() - firstUnused(purpose, Branch.RECEIVE).index() >= GAP_LIMIT) {
            throw new WalletException("the last " + GAP_LIMIT + " addresses are unpaid, and a restored wallet may look"
                    + " no further. Use one of them; if one has been paid, run 'darknode wallet balance' first");
        }
        settings = settings.withShown(next);
        save();
        return next;
    }

    public Optional<KeyPath> pathOf(Address address) {
        return watched().pathOf(address.script());
    }

    /** Reads the new blocks and the mempool, and returns whether there was time for all of the mempool. */
    public boolean update(NodeLink link, Consumer<String> progress) {
        requireCaughtUp(link.node().tip());
        Scan scan = new Scan(journal, watched(), link, clock);
        try {
            scan.readBlocks(settings.birthday(), tip -> {
                save();
                progress.accept("Read %s up to block %s of %s.".formatted(keys.coin(), journal.height(), tip));
            });
            return scan.readMempool();
        } catch (ChainException e) {
            throw new WalletException(
                    ("reading %s stopped: %s\nThe next command goes on from there. If the node is pruned, it may lack"
                                    + " blocks that the wallet needs.")
                            .formatted(keys.coin(), e.getMessage()),
                    e);
        } finally {
            save();
        }
    }

    /** Offers the node our payments that it has lost, and says why it refuses any. */
    public void resend(UtxoNode node, Consumer<String> progress) {
        for (Activity payment : journal.open()) {
            if (payment.state() == State.STALLED) {
                Broadcast answer = node.broadcast(
                        new SignedTransaction(payment.txid(), payment.raw().orElseThrow()));
                if (answer.isAccepted()) {
                    journal.mark(payment.txid(), State.PENDING);
                    save();
                    progress.accept("The node did not have payment " + payment.txid() + ", so it was sent again.");
                } else {
                    progress.accept("The node does not take payment %s (%s). 'darknode wallet abandon' frees its coins."
                            .formatted(payment.txid(), answer.detail()));
                }
            }
        }
    }

    /** Whether an earlier payment to this address has yet to be mined. */
    public boolean isPaying(Address address) {
        return journal.open().stream().anyMatch(payment -> payment.pays(address));
    }

    /** An abandoned payment to this address that could be mined as well as the new one. */
    public Optional<Bytes32> abandonedBeside(Spending spending, Address address) {
        List<Outpoint> inputs =
                spending.draft().inputs().stream().map(Coin::outpoint).toList();
        return journal.revivable(inputs).stream()
                .filter(payment -> payment.pays(address))
                .map(Activity::txid)
                .findFirst();
    }

    /** The last block that was read. */
    public Height height() {
        return journal.height();
    }

    public Balance balance() {
        Map<Standing, Amount> sums =
                journal.unspent().stream().collect(Collectors.toMap(this::standing, Receipt::value, Amount::plus));
        return new Balance(
                sums.getOrDefault(Standing.AVAILABLE, Amount.ZERO),
                sums.getOrDefault(Standing.UNCONFIRMED, Amount.ZERO),
                sums.getOrDefault(Standing.IMMATURE, Amount.ZERO));
    }

    /** The newest is first. */
    public List<Activity> history() {
        return journal.all().reversed().stream()
                .sorted(Comparator.comparingLong(activity -> activity.confirmations(height())))
                .toList();
    }

    /** Signs nothing, and changes nothing. */
    public Spending plan(PaymentRequest request, FeeRate rate, NodeLink link, RandomGenerator random) {
        List<PaymentPlanner.Candidate> coins = journal.unspent().stream()
                .filter(receipt -> standing(receipt) == Standing.AVAILABLE)
                .map(receipt -> new PaymentPlanner.Candidate(
                        new Coin(receipt.outpoint(), receipt.value(), keys.lock(receipt.path())),
                        receipt.path().purpose(),
                        sourceOf(receipt).state() == State.MINED))
                .toList();
        Spending spending = new PaymentPlanner(
                        chain, request, rate, purpose -> keys.script(firstUnused(purpose, Branch.CHANGE)))
                .plan(coins, balance(), random);
        requireFree(spending, link);
        return spending;
    }

    /** The payment is on disk before the node hears of it, so that no crash can hide it. */
    public Bytes32 send(Spending spending, NodeLink link, RandomGenerator random) {
        // The user may have thought it over for a while.
        requireFree(spending, link);
        Map<Outpoint, KeyPath> paths =
                journal.unspent().stream().collect(Collectors.toMap(Receipt::outpoint, Receipt::path));
        SignedTransaction signed = chain.sign(
                spending.draft(), coin -> keys.key(Objects.requireNonNull(paths.get(coin.outpoint()))), random);
        journal.addSigned(chain.rules().decodeTransaction(signed.raw()), signed.raw(), watched());
        save();
        Broadcast answer = broadcast(signed, link.node());
        if (!answer.isAccepted()) {
            journal.remove(signed.txid());
            save();
            throw new WalletException("the node refused the payment, so nothing was sent: " + answer.detail());
        }
        return signed.txid();
    }

    /** Frees the coins of a payment that the node does not have. */
    public void abandon(Bytes32 txid) {
        requireStalled(txid);
        journal.drop(txid);
        save();
    }

    public void requireStalled(Bytes32 txid) {
        State state = journal.find(txid)
                .orElseThrow(() -> new WalletException("the wallet knows no " + keys.coin() + " payment " + txid))
                .state();
        if (state != State.STALLED) {
            throw new WalletException("only a stalled payment can be abandoned, and this one is "
                    + state.name().toLowerCase(Locale.ROOT));
        }
    }

    @Override
    public void close() {
        file.close();
    }

    private static Broadcast broadcast(SignedTransaction signed, UtxoNode node) {
        try {
            return node.broadcast(signed);
        } catch (ChainException e) {
            throw new WalletException(
                    ("the node may or may not have taken payment %s: %s\nDo not pay again. The wallet keeps it, and"
                                    + " 'darknode wallet history' sends it again and shows what became of it.")
                            .formatted(signed.txid(), e.getMessage()),
                    e);
        }
    }

    // Spending such a coin would replace the other payment, and so undo it.
    private static void requireFree(Spending spending, NodeLink link) {
        for (Coin coin : spending.draft().inputs()) {
            if (!link.isFree().test(coin.outpoint())) {
                throw new WalletException("coin " + coin.outpoint() + " has just been spent, perhaps by another wallet"
                        + " with the same words. Nothing was sent; try again after the next block");
            }
        }
    }

    private void requireNoGap(Birthday birthday) {
        Optional<BlockRef> last = journal.furthestBlock().filter(birthday::leavesGapAfter);
        if (last.isPresent() && !journal.unspent().isEmpty()) {
            throw new WalletException(
                    ("the wallet holds %s and has read up to block %s, so a later start could miss what spent it."
                                    + " Give an earlier one, and a node that has those blocks")
                            .formatted(keys.coin(), last.get().height()));
        }
    }

    // A local network may have begun anew. On any other, so short a chain is a node's fault.
    private void requireCaughtUp(Height tip) {
        List<BlockRef> known = journal.recentBlocks();
        if (chain.network() != Network.REGTEST
                && !known.isEmpty()
                && known.getLast().height().isAbove(tip)) {
            throw new WalletException("the node has only %s blocks, and the wallet has read %s; let it catch up"
                    .formatted(tip, journal.height()));
        }
    }

    private Standing standing(Receipt receipt) {
        Activity source = sourceOf(receipt);
        if (source.state() != State.MINED) {
            return source.state() == State.PENDING && source.raw().isPresent()
                    ? Standing.AVAILABLE
                    : Standing.UNCONFIRMED;
        }
        return source.confirmations(height()) < chain.rules().policy().maturity(source.kind())
                ? Standing.IMMATURE
                : Standing.AVAILABLE;
    }

    private Activity sourceOf(Receipt receipt) {
        return journal.find(receipt.outpoint().txid()).orElseThrow();
    }

    private KeyPath firstUnused(Purpose purpose, Branch branch) {
        int last = journal.receipts()
                .map(Receipt::path)
                .filter(path -> path.purpose() == purpose && path.branch() == branch)
                .mapToInt(KeyPath::index)
                .max()
                .orElse(-1);
        return new KeyPath(purpose, branch, last + 1);
    }

    private Watchlist watched() {
        if (watched.isEmpty()) {
            Watchlist list = new Watchlist(keys, settings.lookahead());
            Stream.concat(journal.receipts().map(Receipt::path), settings.shown().stream())
                    .forEach(list::lookBeyond);
            watched = Optional.of(list);
        }
        return watched.get();
    }

    private void save() {
        file.save(settings, journal);
    }
}
