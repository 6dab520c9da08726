package darknode.node.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Fuzz;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.utxo.Broadcast;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoRules;
import darknode.node.keys.Passphrase;
import darknode.node.wallet.Activity.State;
import darknode.node.wallet.KeyPath.Branch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CoinWalletTest {
    private static final Amount COIN = Amount.of(100_000_000);
    private static final FeeRate RATE = new FeeRate(1_000_000);
    private static final String STRANGER = "DBH9TRc2ebyRQo7EsSh5apWFAk1iiBu1Z9";

    private final Random random = new Random(1);
    private final List<String> said = new ArrayList<>();
    private Path path;
    private WalletFolder folder;
    private CoinWallet wallet;
    private FakeChain chain;
    private InstantSource clock;

    @BeforeAll
    void create(@TempDir Path dir) {
        Mnemonic words = Mnemonic.parse(MnemonicTest.WORDS);
        path = dir.resolve("wallet");
        folder = WalletFolder.create(
                path,
                new WalletFolder.Contents(Network.MAINNET, Instant.EPOCH, words, words.seed("")),
                Passphrase.of("secret"),
                random);
    }

    @BeforeEach
    void open() throws IOException {
        Files.deleteIfExists(path.resolve("DOGE.journal"));
        said.clear();
        clock = InstantSource.fixed(FakeChain.START);
        wallet = folder.coin(WalletCoin.DOGE, clock);
        chain = new FakeChain(wallet.keys().chain().rules());
    }

    @AfterEach
    void close() {
        wallet.close();
    }

    @Test
    void looksBeyondTheLastUsedAddressEvenWithinABlockAndFurtherIfAsked() {
        chain.mine(pay(Branch.RECEIVE, 199), pay(Branch.RECEIVE, 99), pay(Branch.CHANGE, 30), pay(Branch.RECEIVE, 300));
        assertThat(update().available()).isEqualTo(COIN.times(3));
        assertThat(wallet.receivingKey(Purpose.LEGACY).index()).isEqualTo(200);

        wallet.restart(Optional.empty(), Optional.of(101));

        assertThat(update().available()).isEqualTo(COIN.times(4));
    }

    @Test
    void givesNoAddressThatAnotherWalletWouldMiss() {
        IntStream.range(1, CoinWallet.GAP_LIMIT)
                .forEach(index -> assertThat(
                                wallet.anotherReceivingKey(Purpose.LEGACY).index())
                        .isEqualTo(index));
        assertThatThrownBy(() -> wallet.anotherReceivingKey(Purpose.LEGACY)).hasMessageContaining("unpaid");
        chain.mine(pay(Branch.RECEIVE, 0));
        update();

        assertThat(wallet.anotherReceivingKey(Purpose.LEGACY).index()).isEqualTo(CoinWallet.GAP_LIMIT);
    }

    @Test
    void aMiningRewardCountsOnceItHasMatured() {
        chain.mine(chain.transaction(List.of(), pay(Branch.RECEIVE, 0).outputs()));
        chain.mineEmpty(238);
        assertThat(update()).isEqualTo(new Balance(Amount.ZERO, Amount.ZERO, COIN));
        assertThatThrownBy(() -> plan("all")).hasMessageContaining("waiting for confirmations");
        chain.mine();

        assertThat(update()).isEqualTo(new Balance(COIN, Amount.ZERO, Amount.ZERO));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 400})
    void forgetsWhatAReorganisationUndoes(int depth) {
        Transaction moved = pay(Branch.RECEIVE, 2);
        chain.mine(pay(Branch.RECEIVE, 0));
        chain.mine(pay(Branch.RECEIVE, 1), moved);
        chain.mineEmpty(depth - 1);
        assertThat(update().available()).isEqualTo(COIN.times(3));
        chain.cutTo(1);
        chain.mineEmpty(depth);
        chain.mempool.put(moved.txid(), moved);

        assertThat(update()).isEqualTo(new Balance(COIN, COIN, Amount.ZERO));
        assertThat(states()).containsExactly(State.PENDING, State.MINED);
    }

    @Test
    void goesOnWhereAFailedScanStoppedAndRefusesANodeThatIsFarBehind() {
        chain.mine(pay(Branch.RECEIVE, 0));
        chain.mineEmpty(399);
        chain.unreadable = chain.blocks.get(391)::equals;
        assertThatThrownBy(this::update).hasMessageContaining("Block not available");
        chain.unreadable = _ -> false;
        chain.blocksRead = 0;

        assertThat(update().available()).isEqualTo(COIN);
        assertThat(chain.blocksRead).isEqualTo(10);
        chain.cutTo(5);
        assertThatThrownBy(this::update).hasMessageContaining("let it catch up");
    }

    @Test
    void findsItsBirthdayOnAPrunedNode() {
        chain.mineEmpty(475);
        chain.mine(pay(Branch.RECEIVE, 0));
        chain.mineEmpty(34);
        chain.unreadable = block -> block.time().isBefore(chain.blocks.get(400).time());
        Birthday birthday = Birthday.at(chain.blocks.get(500).time());
        wallet.restart(Optional.of(birthday), Optional.empty());

        assertThat(birthday.firstBlock(chain)).isEqualTo(new Height(476));
        assertThat(update().available()).isEqualTo(COIN);
    }

    @Test
    void listsABlocksPaymentsInItsOrderWhicheverWasSeenFirst() {
        Transaction first = pay(Branch.RECEIVE, 0);
        Transaction second = pay(Branch.RECEIVE, 1);
        chain.mempool.put(second.txid(), second);
        update();
        chain.mine(first, second);
        update();

        assertThat(wallet.history()).map(Activity::txid).containsExactly(second.txid(), first.txid());
    }

    @Test
    void spendsItsChangeButNeverAPendingInput() {
        fund(1);
        Spending first = plan("0.3");
        Bytes32 sent = wallet.send(first, chain.link(), random);
        update();
        Spending second = plan("all");

        assertThat(second.draft().inputs()).map(coin -> coin.outpoint().txid()).containsExactly(sent);
        assertThat(second.amount().plus(second.draft().fee())).isEqualTo(first.change());
        assertThat(first.draft().outputs()).map(Output::script).contains(script(Branch.CHANGE, 0));
    }

    @Test
    void aPaymentWhoseAnswerIsLostIsKeptAndSentAgain() {
        fund(1);
        chain.answer = () -> {
            throw new ChainException("no answer");
        };
        assertThatThrownBy(() -> send("all")).hasMessageContaining("Do not pay again");
        assertThat(update().available()).isEqualTo(Amount.ZERO);
        chain.answer = () -> Broadcast.Outcome.ACCEPTED;
        wallet.resend(chain, said::add);

        assertThat(chain.mempool).containsOnlyKeys(wallet.history().getFirst().txid());
        assertThat(states()).containsExactly(State.PENDING, State.MINED);
        assertThat(wallet.isPaying(wallet.keys().chain().recipient(STRANGER))).isTrue();
    }

    @Test
    void aRefusedPaymentLeavesNothingAndAStalledOneHoldsItsCoinsUntilItIsAbandoned() {
        fund(1);
        chain.answer = () -> Broadcast.Outcome.REFUSED;
        assertThatThrownBy(() -> send("0.5")).hasMessageContaining("nothing was sent");
        assertThat(update().available()).isEqualTo(COIN);
        chain.answer = () -> Broadcast.Outcome.ACCEPTED;
        Bytes32 txid = send("0.5");
        assertThatThrownBy(() -> wallet.abandon(txid)).hasMessageContaining("this one is pending");
        Transaction lost = chain.mempool.remove(txid);
        chain.answer = () -> Broadcast.Outcome.REFUSED;
        assertThat(update().available()).isEqualTo(Amount.ZERO);
        wallet.resend(chain, said::add);
        assertThat(said).singleElement().asString().contains("abandon");

        wallet.abandon(txid);
        assertThat(update().available()).isEqualTo(COIN);
        chain.mine(lost);

        assertThat(update().available()).isLessThan(Amount.of(50_000_000)).isNotEqualTo(Amount.ZERO);
        assertThat(states()).containsExactly(State.MINED, State.MINED);
    }

    @Test
    void namesAnAbandonedPaymentThatTheNewOneWouldNotReplace() {
        Address stranger = wallet.keys().chain().recipient(STRANGER);
        fund(1);
        Bytes32 txid = send("0.5");
        chain.mempool.clear();
        chain.mine(chain.payment(script(Branch.RECEIVE, 1), Amount.of(60_000_000)));
        update();
        wallet.abandon(txid);

        assertThat(wallet.abandonedBeside(plan("0.5"), stranger)).contains(txid);
        assertThat(wallet.abandonedBeside(plan("0.9"), stranger)).isEmpty();
        send("0.9");
        assertThat(wallet.abandonedBeside(plan("0.5"), stranger)).isEmpty();
    }

    @Test
    void namesAnAbandonedPaymentFromTheChangeOfAnotherUntilThatOneIsReplaced() {
        Address stranger = wallet.keys().chain().recipient(STRANGER);
        String elsewhere = wallet.keys().address(KeyPath.refund(0)).text();
        fund(1);
        Bytes32 parent = wallet.send(plan(elsewhere, "0.5"), chain.link(), random);
        Bytes32 child = send("0.1");
        chain.mempool.clear();
        chain.mine(chain.payment(script(Branch.RECEIVE, 1), Amount.of(60_000_000)));
        update();
        wallet.abandon(parent);

        assertThat(wallet.abandonedBeside(plan("0.5"), stranger)).contains(child);
        assertThat(wallet.abandonedBeside(plan("0.9"), stranger)).isEmpty();
        send("0.9");
        assertThat(wallet.abandonedBeside(plan("0.5"), stranger)).isEmpty();
    }

    @Test
    void aRescanPassesOverNoBlockThatCouldHaveSpentACoin() {
        Transaction funding = pay(Branch.RECEIVE, 0);
        chain.mine(funding);
        update();
        Height unread = wallet.height().next();
        chain.mine(chain.transaction(List.of(funding.outpoint(0)), List.of()));
        chain.mineEmpty(5);

        for (Birthday late :
                List.of(Birthday.at(unread.next()), Birthday.at(FakeChain.START.plus(Duration.ofDays(9))))) {
            assertThatThrownBy(() -> wallet.restart(Optional.of(late), Optional.empty()))
                    .hasMessageContaining("could miss what spent it");
        }
        wallet.restart(Optional.of(Birthday.at(unread)), Optional.empty());

        assertThat(update().available()).isEqualTo(Amount.ZERO);
    }

    @Test
    void aPaymentMinedUnderAnotherTxidCountsOnceAndItsChildIsDropped() {
        fund(1);
        Transaction parent = chain.mempool.get(send("0.5"));
        Amount change = wallet.balance().available();
        send("0.1");
        chain.mempool.clear();
        chain.mine(chain.transaction(parent.inputs(), parent.outputs()));

        assertThat(update()).isEqualTo(new Balance(change, Amount.ZERO, Amount.ZERO));
        assertThat(states()).containsExactly(State.DROPPED, State.DROPPED, State.MINED, State.MINED);
    }

    @Test
    void leavesAloneWhatAnotherCopySpendsEvenIfTheMempoolIsTooLargeToRead() {
        Transaction funding = pay(Branch.RECEIVE, 0);
        Transaction elsewhere = chain.transaction(List.of(funding.outpoint(0)), List.of());
        chain.mine(funding);
        chain.mempool.put(elsewhere.txid(), elsewhere);
        AtomicLong minutes = new AtomicLong();
        clock = () -> FakeChain.START.plus(Duration.ofMinutes(minutes.incrementAndGet()));
        reopen();

        assertThat(wallet.update(chain.link(), said::add)).isFalse();
        assertThat(said).containsExactly("Read DOGE up to block 1 of 1.");
        assertThatThrownBy(() -> plan("0.5")).hasMessageContaining("another wallet");
    }

    @Test
    void choosesFewCoinsPaysItsRateAndMakesNoDust() {
        chain.mine(
                chain.payment(script(Branch.RECEIVE, 0), COIN.times(10)),
                chain.payment(script(Branch.RECEIVE, 0), Amount.of(100_000)));
        fund(2);
        UtxoRules rules = wallet.keys().chain().rules();

        assertThat(inputs("0.5")).containsExactly(COIN);
        assertThat(inputs("1")).containsExactly(COIN.times(10));
        assertThat(inputs("10")).containsExactly(COIN.times(10), COIN);
        assertThat(inputs("all")).containsExactly(COIN.times(10), COIN, COIN);
        assertThat(List.of(plan("0.5"), plan("10"), plan("all")))
                .allSatisfy(spending ->
                        assertThat(spending.draft().fee()).isEqualTo(RATE.feeFor(rules.virtualSize(spending.draft()))));
        assertThat(plan("0.99").draft().outputs()).map(Output::value).containsExactly(Amount.of(99_000_000));
        assertThatThrownBy(() -> plan("12"))
                .hasMessageContaining(
                        "at most " + wallet.keys().chain().show(plan("all").amount()));
    }

    @Test
    void refusesATransactionThatIsTooLargeToRelay() {
        fund(700);

        assertThatThrownBy(() -> plan("all")).hasMessageContaining("smaller parts");
    }

    @Test
    void oneCommandAtATimeAndADamagedJournalSaysWhatToDo() throws IOException {
        assertThatThrownBy(() -> folder.coin(WalletCoin.DOGE, clock)).hasMessageContaining("another command");
        wallet.close();
        Files.writeString(path.resolve("DOGE.journal"), "\1damaged");

        assertThatThrownBy(this::reopen).hasMessageContainingAll("damaged", "rebuilt from the chain");
    }

    @Test
    void aJournalIsReadOrRefused() {
        fund(1);
        send("0.5");
        Encoder out = new Encoder();
        wallet.history().getFirst().write(out);

        assertThat(Decoder.decode(out.toBytes(), Activity::read))
                .isEqualTo(wallet.history().getFirst());
        Fuzz.decoder(out.toBytes(), bytes -> Decoder.decode(bytes, Activity::read));
    }

    /** Through the file, as every command is. */
    private Balance update() {
        reopen();
        wallet.update(chain.link(), said::add);
        return wallet.balance();
    }

    private void reopen() {
        wallet.close();
        wallet = folder.coin(WalletCoin.DOGE, clock);
    }

    private void fund(int coins) {
        Bytes script = script(Branch.RECEIVE, 0);
        chain.mine(
                Stream.generate(() -> chain.payment(script, COIN)).limit(coins).toArray(Transaction[]::new));
        update();
    }

    private Spending plan(String coins) {
        return plan(STRANGER, coins);
    }

    private Spending plan(String to, String coins) {
        return wallet.plan(
                PaymentRequest.parse(wallet.keys().chain(), to, Optional.of(coins), Optional.empty()),
                RATE,
                chain.link(),
                random);
    }

    private List<Amount> inputs(String coins) {
        return plan(coins).draft().inputs().stream().map(Coin::value).toList();
    }

    private Bytes32 send(String coins) {
        return wallet.send(plan(coins), chain.link(), random);
    }

    private List<State> states() {
        return wallet.history().stream().map(Activity::state).toList();
    }

    private Transaction pay(Branch branch, int index) {
        return chain.payment(script(branch, index), COIN);
    }

    private Bytes script(Branch branch, int index) {
        return wallet.keys().script(new KeyPath(Purpose.LEGACY, branch, index));
    }
}
