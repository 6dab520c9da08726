package darknode.node.asset;

import static darknode.node.simulation.chain.SimulatedCoin.CONFIRMATIONS;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.vault.Plan;
import darknode.bridge.work.Intent;
import darknode.chains.account.Account;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.mpc.Verdict;
import darknode.node.policy.Mandate;
import darknode.node.signing.Work;
import darknode.node.simulation.chain.Entry;
import darknode.node.transfer.MintProgress;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Coins under retired keys, which former members may be able to spend. */
class RetiredKeysTest {
    private Realm realm = new Realm("BTC");
    private Clerk clerk = realm.hire(Mandate.NONE);

    @Test
    void aLateDepositIsApprovedOnlyOnceItsSweepIsFinal() {
        PublicKey old = rotate();
        clerk.settleVault();
        Deposit late = realm.deposit(old, realm.fees(20));
        assertThat(clerk.progress(late).reason().orElseThrow()).contains("retired key");
        assertThat(clerk.desk.openDeposits()).containsExactly(late.outpoint());
        assertThat(clerk.desk.leftovers()).singleElement().asString().contains("sweep: 1");

        List<Work> parts = clerk.work(Intent.Transact.class);
        assertThat(parts).map(Work::key).containsExactlyElementsOf(realm.keys);
        clerk.sign(parts.getFirst());
        realm.pass();
        assertThat(clerk.work).containsExactly(parts.getLast());
        clerk.signAll(Intent.Transact.class);
        realm.mine(CONFIRMATIONS - 1);
        assertThat(clerk.work).isEmpty();
        assertThat(clerk.desk.judge(new Intent.Mint(late.hint()), realm.keys.getFirst()))
                .isInstanceOf(Verdict.NotYet.class);

        realm.mine(1);
        clerk.signAll(Intent.Mint.class);
        assertThat(clerk.progress(late).stage()).isEqualTo(MintProgress.Stage.APPROVED);
        assertThat(clerk.desk.leftovers()).isEmpty();
    }

    @Test
    void aStolenLateDepositIsLostAndTheBurnThatSharedItsTransactionIsPaid() {
        fund();
        PublicKey old = rotate();
        Deposit late = realm.deposit(old, realm.fees(500));
        BurnId burn = realm.burn(realm.fees(10));
        clerk.signAll(Intent.Transact.class);

        realm.steal(late);
        clerk.settleVault();

        assertThat(clerk.ledger.coins().payment(burn)).isPresent();
        assertThat(clerk.progress(late).stage()).isEqualTo(MintProgress.Stage.REJECTED);
        assertThat(clerk.progress(late).reason().orElseThrow()).contains("lost");
        assertThat(clerk.desk.judge(new Intent.Mint(late.hint()), realm.keys.getFirst()))
                .isNotInstanceOf(Verdict.Accept.class);
        assertThat(clerk.balance().unclaimed()).isEqualTo(Amount.ZERO);
        assertThat(clerk.work).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"BTC", "DOGE"})
    void aConflictThatLingersInTheMempoolDelaysOnlyItsOwnDeposit(String asset) {
        use(asset);
        fund();
        Deposit late = realm.deposit(rotate(), realm.fees(20));
        Bytes theft = realm.theft(late, realm.fees(5));
        BurnId burn = realm.burn(realm.fees(10));
        assertThat(realm.coin.submit(theft).isAccepted()).isTrue();

        clerk.signAll(Intent.Transact.class);
        clerk.signAll(Intent.Transact.class);
        realm.coin.mineAnyway(realm.coin.mempool().getLast(), false);
        realm.coin.evict(entry -> entry.raw().equals(theft));
        realm.pass();
        assertThat(clerk.ledger.payment(burn)).isPresent();

        clerk.settleVault();
        assertThat(clerk.work(Intent.Mint.class)).hasSize(1);
    }

    @Test
    void aContestedSweepIsForgottenInTimeAndTriedAfresh() {
        PublicKey old = rotate();
        clerk.settleVault();
        Deposit late = realm.deposit(old, realm.fees(20));
        realm.coin.submit(realm.theft(late, realm.terms.networkFee().times(5)));
        clerk.signAll(Intent.Transact.class);
        assertThat(clerk.work).isEmpty();

        realm.coin.setFees(5000);
        IntStream.range(0, realm.terms.limits().patience()).forEach(_ -> realm.coin.mine());
        realm.coin.setFees(1);
        realm.pass();

        assertThat(clerk.ledger.pending().all()).isEmpty();
        assertThat(clerk.work(Intent.Transact.class)).isNotEmpty();
    }

    @Test
    void aLostDepositThatIsMintedAnywayIsADeficit() {
        Deposit approved = realm.deposit(realm.keys.getFirst(), realm.fees(500));
        clerk.signAll(Intent.Mint.class);
        realm.rotate();
        realm.steal(approved);
        realm.mine(CONFIRMATIONS);
        assertThat(clerk.balance().isSolvent()).isTrue();
        assertThat(clerk.progress(approved).approval()).isEmpty();

        realm.mint(approved);

        assertThat(clerk.ledger.halt().orElseThrow().reason()).contains("fall short");
    }

    @Test
    void aTheftUnderTheCurrentKeyHalts() {
        realm.steal(realm.deposit(realm.keys.getFirst(), realm.fees(20)));
        realm.mine(CONFIRMATIONS);

        assertThat(clerk.ledger.halt().orElseThrow().reason()).contains("the key is in other hands");
    }

    @Test
    void aMemberThatLagsWaitsAtATheftUntilItKnowsThatTheKeyWasRetired() {
        clerk.frozenView = Optional.of(realm.registry());
        Deposit late = realm.deposit(rotate(), realm.fees(20));
        realm.steal(late);
        realm.mine(CONFIRMATIONS);
        assertThat(clerk.desk.obstacle().orElseThrow()).contains("waits for its view of the registry");

        clerk.frozenView = Optional.empty();
        realm.pass();

        assertThat(clerk.balance().unclaimed()).isEqualTo(Amount.ZERO);
    }

    @Test
    void aMemberThatLagsWaitsAtTheMoveAndThenFindsTheDonationThatItMissed() {
        Clerk lagging = realm.hire(Mandate.NONE);
        lagging.frozenView = Optional.of(realm.registry());
        rotate();
        clerk.signAll(Intent.Transact.class);
        Entry move = realm.coin.mempool().getFirst();
        realm.coin.evict(move::equals);
        Outpoint donation = realm.pay(new Lock.Key(realm.keys.getFirst()), realm.fees(5));

        IntStream.rangeClosed(0, CONFIRMATIONS).forEach(_ -> realm.coin.mine());
        realm.coin.mineAnyway(move, false);
        realm.mine(CONFIRMATIONS);
        assertThat(lagging.desk.obstacle().orElseThrow()).contains("a key that this node does not know");

        lagging.frozenView = Optional.empty();
        realm.pass();
        assertThat(lagging.ledger.coins().holds(donation)).isFalse();
        Work sweep = clerk.work(Intent.Transact.class).getFirst();
        Outpoint head = lagging.ledger.blocks().head().orElseThrow().outpoint();
        lagging.desk.judge(
                new Intent.Transact("BTC", new Plan(donation, List.of(head), List.of(), Amount.ZERO, sweep.key())),
                sweep.key());
        assertThat(lagging.desk.judge(Intent.decode(sweep.intent()), sweep.key()))
                .isInstanceOf(Verdict.NotYet.class);
        realm.pass();

        assertThat(lagging.desk.judge(Intent.decode(sweep.intent()), sweep.key()))
                .isInstanceOf(Verdict.Accept.class);
        assertThat(lagging.balance()).isEqualTo(clerk.balance());
    }

    @ParameterizedTest
    @ValueSource(strings = {"BTC", "DOGE"})
    void aPayoutSignedBeforeTheRotationAndMinedUnderAnotherTxidIsNotPaidAgain(String asset) {
        use(asset);
        fund();
        realm.deposit(realm.keys.getFirst(), realm.fees(20));
        BurnId burn = realm.burn(realm.fees(10));
        clerk.signAll(Intent.Transact.class);
        Entry before = realm.coin.mempool().getFirst();
        rotate();
        clerk.signAll(Intent.Transact.class);

        realm.coin.mineAnyway(before, true);
        realm.coin.evict(_ -> true);
        realm.pass();
        assertThat(clerk.ledger.payment(burn).orElseThrow().outpoint().txid()).isNotEqualTo(before.txid());
        assertThat(Intent.decode(clerk.work(Intent.Transact.class).getFirst().intent()))
                .isInstanceOfSatisfying(
                        Intent.Transact.class,
                        move -> assertThat(move.plan().burns()).isEmpty());
        clerk.settleVault();

        assertThat(clerk.desk.leftovers()).isEmpty();
        assertThat(clerk.balance().unpaid()).isEqualTo(Amount.ZERO);
    }

    @Test
    void aNewcomerRebuildsTheBooksAfterTwoRotationsAndLearnsEveryGatewayLate() {
        fund();
        Deposit mintedThenStolen = realm.deposit(realm.keys.getFirst(), realm.fees(3));
        realm.mint(mintedThenStolen);
        PublicKey first = rotate();
        realm.steal(mintedThenStolen);
        Deposit unclaimed = realm.deposit(first, realm.fees(20));
        clerk.settleVault();
        PublicKey second = rotate();
        realm.burn(realm.fees(10));
        clerk.settleVault();
        Deposit stolen = realm.deposit(second, realm.fees(30));
        Deposit open = realm.deposit(first, realm.fees(40));
        realm.steal(stolen);
        realm.mine(CONFIRMATIONS);

        Clerk newcomer = realm.hire(Mandate.NONE);
        newcomer.desk.finder().orElseThrow().consider(stolen.hint());
        assertThat(newcomer.desk.learnOf(clerk.identity, clerk.desk.openDeposits()))
                .isFalse();
        realm.pass();

        assertThat(newcomer.desk.learnOf(clerk.identity, clerk.desk.openDeposits()))
                .isTrue();
        assertThat(newcomer.desk.openDeposits()).containsExactly(open.outpoint());
        assertThat(newcomer.balance()).isEqualTo(clerk.balance());
        assertThat(newcomer.work(Intent.Mint.class))
                .map(Work::intent)
                .containsExactly(new Intent.Mint(unclaimed.hint()).encode());
        assertThat(newcomer.work(Intent.Transact.class)).isEqualTo(clerk.work(Intent.Transact.class));
    }

    @Test
    void aDepositThatSeemedLostCountsAgainWhenItsTheftIsReorganisedAway() {
        Deposit late = realm.deposit(rotate(), realm.fees(20));
        Clerk newcomer = realm.hire(Mandate.NONE);
        realm.steal(late);
        newcomer.desk.finder().orElseThrow().consider(late.hint());
        realm.pass();
        assertThat(newcomer.ledger.coins().isLost(late.outpoint())).isTrue();

        realm.coin.reorganise(1, _ -> true);
        realm.pass();
        clerk.settleVault();

        assertThat(newcomer.balance()).isEqualTo(clerk.balance());
        assertThat(newcomer.work(Intent.Mint.class)).hasSize(1);
    }

    private void use(String asset) {
        realm = new Realm(asset);
        clerk = realm.hire(Mandate.NONE);
    }

    private void fund() {
        realm.mint(realm.deposit(realm.keys.getFirst(), realm.fees(100)));
        clerk.settleVault();
    }

    /** Hands the gateway over at once, and gives the key that it retired. */
    private PublicKey rotate() {
        realm.authority = Account.of(realm.rotate());
        realm.pass();
        return realm.keys.get(1);
    }
}
