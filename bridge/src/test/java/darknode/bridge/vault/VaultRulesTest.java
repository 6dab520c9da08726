package darknode.bridge.vault;

import static darknode.bridge.Samples.BITCOIN;
import static darknode.bridge.Samples.KEY;
import static darknode.bridge.Samples.outpoint;
import static darknode.bridge.vault.Scene.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.bridge.burn.BurnId;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class VaultRulesTest {
    private static final long FAIR_FEE = 700;

    private final Scene scene = new Scene();
    private final Outpoint head = scene.head.outpoint();

    @Test
    void aTransactionSpendsTheHeadFirstAndNamesTheBurnsThatItPays() {
        Outpoint deposit = scene.deposit(80_000);
        BurnId burn = scene.burn(3, 30_000);

        Draft draft = ((Ruling.Allowed) scene.judge(head, List.of(deposit), List.of(burn), 1500))
                .spend()
                .draft();

        assertThat(draft.inputs()).extracting(Coin::outpoint).containsExactly(head, deposit);
        assertThat(draft.outputs())
                .containsExactly(
                        new Output(
                                Amount.of(1_050_000 + 80_000 - 25_000 - 1500),
                                BITCOIN.script(new Lock.Key(KEY.publicKey()))),
                        new Output(
                                Amount.ZERO, BITCOIN.dataScript(new Memo(Amount.of(58_500), List.of(burn)).encode())),
                        new Output(Amount.of(25_000), Scene.PAYEE));
    }

    @Test
    void anotherHeadIsDenied() {
        assertDenied(
                scene.judge(outpoint(9), List.of(), List.of(scene.burn(0, 30_000)), FAIR_FEE), "not the vault's head");
    }

    @Test
    void itemsThatThisMemberDoesNotHoldOpenAreDenied() {
        assertDenied(scene.judge(new BurnId(0, 5), FAIR_FEE), "pays a burn that is unknown");
        assertDenied(scene.judge(head, List.of(outpoint(9)), List.of(), FAIR_FEE), "sweeps an output that is unknown");
    }

    @Test
    void aChildCannotRepeatWhatItsUnconfirmedParentDoes() {
        BurnId burn = scene.burn(0, 30_000);
        Outpoint deposit = scene.deposit(80_000);
        Outpoint next = scene.broadcast().next().outpoint();

        assertDenied(scene.judge(next, List.of(), List.of(burn), FAIR_FEE), "paid already");
        assertDenied(scene.judge(next, List.of(deposit), List.of(), FAIR_FEE), "swept already");
    }

    @Test
    void aPlanCannotNameAnItemTwice() {
        BurnId burn = new BurnId(0, 0);
        assertThatThrownBy(() -> new Plan(head, List.of(), List.of(burn, burn), Amount.ZERO, KEY.publicKey()))
                .hasMessageContaining("repeated");
        assertThatThrownBy(() -> new Plan(head, List.of(head, head), List.of(), Amount.ZERO, KEY.publicKey()))
                .hasMessageContaining("twice");
    }

    @Test
    void theSurplusNeverPaysABurn() {
        assertThat(scene.judge(scene.burn(0, 1_000_000), FAIR_FEE)).isInstanceOf(Ruling.Allowed.class);
        assertDenied(scene.judge(scene.burn(1, 1_000_001), FAIR_FEE), "pays more than");
    }

    @Test
    void aTransactionThatDoesNothingIsDenied() {
        assertDenied(scene.judge(head, List.of(), List.of(), FAIR_FEE), "sweeps nothing");
    }

    @Test
    void whatAPlanLeavesOutIsNoObjection() {
        scene.deposit(80_000);
        scene.burn(0, 30_000);
        assertThat(scene.judge(scene.burn(1, 30_000), FAIR_FEE)).isInstanceOf(Ruling.Allowed.class);
    }

    @Test
    void aReplacementCannotDropAnItemOfTheTransactionThatItReplaces() {
        BurnId victim = scene.burn(0, 30_000);
        long fee = scene.broadcast().fee().toLong() * 2;
        BurnId filler = scene.burn(1, 30_000);

        assertDenied(scene.judge(filler, fee), "drops an item");
        assertThat(scene.judge(head, List.of(), List.of(victim, filler), fee)).isInstanceOf(Ruling.Allowed.class);
    }

    @Test
    void anOverdueItemMayGoForTheMinimumSoThatDistantEstimatesStillMeet() {
        scene.estimate = Optional.of(new FeeRate(20_000));
        BurnId burn = scene.burn(0, 30_000);
        assertDenied(scene.judge(burn, 300), "below");

        scene.runOutOfPatience();
        assertThat(scene.judge(burn, 300)).isInstanceOf(Ruling.Allowed.class);
    }

    @Test
    void anOverdueItemJoinsARivalAtTheTopOfTheBandForNoMoreThanThatTakes() {
        BurnId late = scene.burn(0, 30_000);
        scene.runOutOfPatience();
        BurnId filler = scene.burn(1, 30_000);
        long top = 10L * Branch.mined(scene.vault()).sizeOf(new Batch(List.of(), scene.payouts.subList(1, 2)));
        scene.sign(((Ruling.Allowed) scene.judge(filler, top)).spend());

        Plan joined = scene.planned().plan();

        assertThat(joined.burns()).containsExactly(late, filler);
        assertDenied(scene.judge(head, List.of(), joined.burns(), joined.fee().toLong() + 1), "above");
    }

    @Test
    void dustIsDeniedWhateverTheScheduleSays() {
        assertDenied(scene.judge(scene.burn(0, Scene.ITEM_FEE + 545), FAIR_FEE), "dust");
    }

    @Test
    void theFeeStaysInABandAroundTheMembersOwnEstimate() {
        BurnId burn = scene.burn(0, 30_000);
        int size = Branch.mined(scene.vault()).sizeOf(new Batch(List.of(), scene.payouts));

        assertDenied(scene.judge(burn, 2L * size - 1), "below");
        assertThat(scene.judge(burn, 2L * size)).isInstanceOf(Ruling.Allowed.class);
        assertThat(scene.judge(burn, 10L * size)).isInstanceOf(Ruling.Allowed.class);
        assertDenied(scene.judge(burn, 10L * size + 1), "above");
    }

    @Test
    void aRivalMustOutbidThePendingTransaction() {
        BurnId burn = scene.burn(0, 30_000);
        Pending first = scene.broadcast();

        assertDenied(scene.judge(burn, first.fee().toLong() + first.size() - 1), "below");
        assertThat(scene.judge(burn, first.fee().toLong() + first.size())).isInstanceOf(Ruling.Allowed.class);
    }

    @Test
    void onlyTheCommitteesSignaturesForThisVeryTransactionMakeItPending() {
        scene.burn(0, 30_000);
        Spend spend = scene.planned();
        scene.burn(1, 30_000);

        assertThat(spend.signed(scene.signatures(scene.planned()), BITCOIN, scene.tip))
                .isEmpty();
        assertThat(spend.signed(List.of(), BITCOIN, scene.tip)).isEmpty();
        assertThat(spend.signed(scene.signatures(spend), BITCOIN, scene.tip)).isPresent();
    }

    @Test
    void aPlanThatIsSaidToBeSignedCannotEatIntoTheBacking() {
        List<BurnId> burns = List.of(scene.burn(0, 30_000));
        assertThat(VaultRules.rebuild(
                        scene.vault(), new Plan(head, List.of(), burns, Amount.of(55_000), KEY.publicKey())))
                .isInstanceOf(Ruling.Allowed.class);
        assertDenied(
                VaultRules.rebuild(scene.vault(), new Plan(head, List.of(), burns, Amount.of(55_001), KEY.publicKey())),
                "whole surplus");
    }
}
