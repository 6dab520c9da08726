package darknode.node.asset;

import static darknode.node.simulation.chain.SimulatedCoin.CONFIRMATIONS;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.curve.Point;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Gateway;
import darknode.bridge.vault.Plan;
import darknode.bridge.work.Intent;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.RefundPath;
import darknode.mpc.Verdict;
import darknode.node.policy.Mandate;
import darknode.node.signing.Work;
import darknode.node.simulation.chain.Entry;
import darknode.node.transfer.MintProgress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Deposits that their owners can take back. */
class RefundableDepositsTest {
    private static final int DELAY = 15;

    private Realm realm;
    private Clerk clerk;

    @ParameterizedTest
    @CsvSource({"BTC,LEGACY", "BTC,SEGWIT", "BTC,TAPROOT", "DOGE,LEGACY"})
    void itIsApprovedOnlyOnceItsSweepIsFinal(String asset, Gateway.Type type) {
        Deposit deposit = open(asset, type);
        clerk.signAll(Intent.Transact.class);
        realm.mine(CONFIRMATIONS - 1);

        assertThat(clerk.work).isEmpty();
        assertThat(judgeMint(clerk, deposit)).isInstanceOf(Verdict.NotYet.class);

        realm.mine(1);
        clerk.signAll(Intent.Mint.class);
        assertThat(clerk.progress(deposit).stage()).isEqualTo(MintProgress.Stage.APPROVED);
    }

    @ParameterizedTest
    @CsvSource({"BTC,LEGACY", "BTC,SEGWIT", "BTC,TAPROOT", "DOGE,LEGACY"})
    void oneThatIsLeftTooLongExpiresAndIsTakenBack(String asset, Gateway.Type type) {
        Deposit deposit = open(asset, type);
        Bytes refund = realm.refund(deposit, realm.terms.networkFee());
        assertThat(clerk.desk.openDeposits()).contains(deposit.outpoint());
        realm.coin.rushTo(deposit.refundAt().orElseThrow().plus(-1));
        realm.pass();

        assertThat(clerk.desk.openDeposits()).isEmpty();
        assertThat(clerk.work).isEmpty();
        assertThat(clerk.progress(deposit).stage()).isEqualTo(MintProgress.Stage.EXPIRED);
        assertThat(realm.coin.reclaim(refund).detail()).isEqualTo("non-final");

        realm.mine(1);
        assertThat(realm.coin.reclaim(refund).isAccepted()).isTrue();
        realm.mine(CONFIRMATIONS);
        assertReclaimed(deposit);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BTC", "DOGE"})
    void aRefundThatLingersInTheMempoolDelaysNoPayout(String asset) {
        Deposit deposit = open(asset, Gateway.Type.LEGACY);
        BurnId burn = realm.burn(realm.fees(10));
        clerk.signAll(Intent.Transact.class);
        realm.coin.rushTo(deposit.refundAt().orElseThrow());
        realm.coin.evict(_ -> true);
        assertThat(realm.coin.reclaim(realm.refund(deposit, realm.fees(5))).isAccepted())
                .isTrue();
        realm.pass();

        clerk.signAll(Intent.Transact.class);
        realm.coin.mineAnyway(realm.coin.mempool().getLast(), false);
        realm.pass();
        assertThat(clerk.ledger.payment(burn)).isPresent();
        assertThat(realm.coin.mempool()).singleElement().matches(Entry::isRefund);

        realm.mine(CONFIRMATIONS);
        assertReclaimed(deposit);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BTC", "DOGE"})
    void aRefundTakesThePlaceOfASweepThatIsReorganisedAway(String asset) {
        Deposit deposit = open(asset, Gateway.Type.LEGACY);
        BurnId burn = realm.burn(realm.fees(10));
        clerk.signAll(Intent.Transact.class);
        realm.coin.rushTo(deposit.refundAt().orElseThrow());
        realm.mine(CONFIRMATIONS - 1);
        assertThat(clerk.ledger.isSwept(deposit.outpoint())).isTrue();

        realm.coin.reorganise(CONFIRMATIONS - 1, _ -> true);
        realm.coin.mineRefund(realm.refund(deposit, realm.terms.networkFee()));
        realm.pass();
        clerk.settleVault();

        assertThat(clerk.ledger.coins().payment(burn)).isPresent();
        assertReclaimed(deposit);
    }

    @Test
    void aSweepTakesThePlaceOfARefundThatIsReorganisedAway() {
        Deposit deposit = open("BTC", Gateway.Type.TAPROOT);
        clerk.signAll(Intent.Transact.class);
        realm.coin.rushTo(deposit.refundAt().orElseThrow());
        realm.coin.mineRefund(realm.refund(deposit, realm.terms.networkFee()));
        realm.pass();
        assertThat(realm.coin.spenderOf(deposit.outpoint())).get().matches(Entry::isRefund);

        realm.coin.reorganise(1, _ -> true);
        realm.pass();
        realm.mine(CONFIRMATIONS);

        clerk.signAll(Intent.Mint.class);
        assertThat(clerk.balance().isSolvent()).isTrue();
    }

    @Test
    void membersAgreeOnAMintThoughSomeWereToldTheRefundKeyWithTheOtherParity() {
        found("BTC");
        Clerk other = realm.hire(Mandate.NONE);
        Gateway gateway = realm.refundable(Gateway.Type.TAPROOT, DELAY);
        RefundPath negated = new RefundPath(
                Point.of(gateway.refund().orElseThrow().key()).negate().toPublicKey(), true, DELAY);
        clerk.watch(gateway);
        other.watch(new Gateway(
                "BTC",
                Realm.HOST,
                gateway.to(),
                gateway.nonce(),
                gateway.payload(),
                gateway.key(),
                gateway.type(),
                Optional.of(negated)));
        Outpoint outpoint = realm.pay(gateway.lock(), realm.fees(20));
        realm.mine(CONFIRMATIONS);
        clerk.settleVault();
        Deposit deposit = clerk.ledger.deposit(outpoint).orElseThrow();

        assertThat(other.ledger.deposit(outpoint).orElseThrow()).isNotEqualTo(deposit);
        assertThat(judgeMint(other, deposit)).isInstanceOf(Verdict.Accept.class).isEqualTo(judgeMint(clerk, deposit));
    }

    @Test
    void aPlanThatOneKeyHasSignedIsFinishedBeforeANewItemIsTakenIn() {
        open("BTC", Gateway.Type.SEGWIT);
        List<Work> parts = clerk.work(Intent.Transact.class);
        assertThat(parts).hasSize(2);
        clerk.sign(parts.getFirst());

        realm.burn(realm.fees(10));

        assertThat(clerk.work).containsExactly(parts.getLast());
        clerk.signAll(Intent.Transact.class);
        assertThat(realm.coin.mempool()).hasSize(1);
    }

    @Test
    void aHalfSignedPlanIsGivenUpAfterTheSchedulesPatience() {
        open("BTC", Gateway.Type.SEGWIT);
        clerk.sign(clerk.work(Intent.Transact.class).getFirst());
        BurnId burn = realm.burn(realm.fees(10));

        realm.mine(realm.terms.limits().patience());

        assertThat(clerk.work).hasSize(2).allMatch(part -> planOf(part).burns().contains(burn));
    }

    @Test
    void aPlanThatAnotherMemberLeftHalfSignedIsNotTakenUp() {
        open("BTC", Gateway.Type.SEGWIT);
        List<Work> parts = clerk.work(Intent.Transact.class);
        Plan own = planOf(parts.getFirst());
        Plan dearer = new Plan(
                own.head(), own.sweeps(), own.burns(), own.fee().plus(Amount.of(1)), own.next(), own.validity());

        clerk.sign(Work.of(new Intent.Transact("BTC", dearer), parts.getFirst().key()));
        realm.pass();

        assertThat(clerk.work).isEqualTo(parts);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void itsGatewayOutlivesItsRegistrationOnlyIfItWasSwept(boolean swept) {
        Deposit deposit = open("BTC", Gateway.Type.TAPROOT);
        if (swept) {
            clerk.settleVault();
        }

        realm.skip(Duration.ofDays(365));

        assertThat(clerk.stillWatches(deposit.gateway())).isEqualTo(swept);
    }

    private void found(String asset) {
        realm = new Realm(asset);
        clerk = realm.hire(Mandate.NONE);
        realm.rotateBoth();
        realm.mint(realm.deposit(realm.keys.getFirst(), realm.fees(100)));
        clerk.settleVault();
    }

    private Deposit open(String asset, Gateway.Type type) {
        found(asset);
        return realm.deposit(realm.refundable(type, DELAY), realm.fees(20));
    }

    private static Plan planOf(Work part) {
        return ((Intent.Transact) Intent.decode(part.intent())).plan();
    }

    private Verdict judgeMint(Clerk judge, Deposit deposit) {
        return judge.desk.judge(new Intent.Mint(deposit.hint()), realm.keys.getFirst());
    }

    private void assertReclaimed(Deposit deposit) {
        assertThat(clerk.progress(deposit).stage()).isEqualTo(MintProgress.Stage.RECLAIMED);
        assertThat(judgeMint(clerk, deposit)).isNotInstanceOf(Verdict.Accept.class);
        assertThat(clerk.balance().unclaimed()).isEqualTo(Amount.ZERO);
        assertThat(clerk.work).isEmpty();
    }
}
