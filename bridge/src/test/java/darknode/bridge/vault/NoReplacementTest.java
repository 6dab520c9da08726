package darknode.bridge.vault;

import static darknode.bridge.vault.Scene.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Encoder;
import darknode.base.Fuzz;
import darknode.base.Height;
import darknode.base.curve.Point;
import darknode.bridge.burn.BurnId;
import darknode.chains.Network;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.Validity;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vault on chains whose mempools keep the first transaction that they see. */
class NoReplacementTest {
    private static final long BRANCH = 0x37a5165bL;

    @ParameterizedTest
    @ValueSource(strings = {"LTC", "BCH", "ZEC"})
    void newItemsGoIntoAChildAndNeverIntoARival(String asset) {
        Scene scene = sceneOn(asset);
        scene.burn(0, 100_000);
        Pending parent = scene.broadcast();
        BurnId later = scene.burn(1, 100_000);

        Plan child = scene.broadcast().plan();

        assertThat(child.head()).isEqualTo(parent.next().outpoint());
        assertThat(child.burns()).containsExactly(later);
        assertThat(scene.next()).isEmpty();
        assertDenied(scene.judge(child.head(), List.of(), parent.plan().burns(), 20_000), "paid already");
    }

    @ParameterizedTest
    @ValueSource(strings = {"LTC", "BCH", "ZEC"})
    void aLongChainWaitsForABlock(String asset) {
        Scene scene = sceneOn(asset);
        for (int counter = 0; counter <= Branch.MAX_ANCESTORS; counter++) {
            scene.burn(counter, 60_000);
            scene.broadcast();
        }
        scene.burn(99, 60_000);

        assertDenied(scene.next().orElseThrow(), "too many vault transactions are unconfirmed");
    }

    @Test
    void aStuckTransactionGetsAChildThatPaysForIt() {
        Scene scene = sceneOn("LTC");
        scene.burn(0, 100_000);
        Pending parent = scene.broadcast();
        scene.runOutOfPatience();

        Pending child = scene.broadcast();

        assertThat(child.plan().head()).isEqualTo(parent.next().outpoint());
        assertThat(FeeRate.of(parent.fee().plus(child.fee()), parent.size() + child.size()))
                .isGreaterThanOrEqualTo(FeeRate.of(parent.fee(), parent.size()).percent(150));
    }

    @ParameterizedTest
    @ValueSource(strings = {"BCH", "ZEC"})
    void nothingIsSpentOnAChildThatMinersWouldNotCount(String asset) {
        Scene scene = sceneOn(asset);
        scene.burn(0, 100_000);
        Pending parent = scene.broadcast();
        scene.runOutOfPatience();

        assertThat(scene.next()).isEmpty();
        assertDenied(scene.judge(parent.next().outpoint(), List.of(), List.of(), 15_000), "helps no stuck parent");
    }

    @ParameterizedTest
    @ValueSource(strings = {"LTC", "BCH", "ZEC"})
    void oneThatTheMempoolRefusesIsSignedAgainAtAHigherFee(String asset) {
        Scene scene = sceneOn(asset);
        scene.burn(0, 100_000);
        Pending refused = scene.sign(scene.planned());
        scene.refused.add(refused.txid());
        assertThat(scene.next()).isEmpty();
        scene.runOutOfPatience();

        Plan again = scene.planned().plan();

        assertThat(again.head()).isEqualTo(refused.plan().head());
        assertThat(again.burns()).isEqualTo(refused.plan().burns());
        assertThat(again.fee()).isGreaterThan(refused.fee());
    }

    @Test
    void whereFeesGoByActionsThePlanPaysForEachAndNoLessIsEndorsed() {
        Scene scene = sceneOn("ZEC");
        List<Outpoint> deposits =
                Stream.generate(() -> scene.deposit(100_000)).limit(3).toList();
        Outpoint head = scene.head.outpoint();

        // 148 bytes and three times 208 make six actions.
        assertThat(scene.planned().plan().fee()).isEqualTo(Amount.of(30_000));
        assertDenied(scene.judge(head, deposits, List.of(), 29_999), "below the 30000");
    }

    @Test
    void aMemberEndorsesOnlyAValidityCloseToThatOfItsOwnNode() {
        Scene scene = sceneOn("ZEC");
        scene.burn(0, 100_000);
        Plan plan = scene.planned().plan();
        Function<Optional<Validity>, Ruling> judge =
                validity -> VaultRules.endorse(scene.vault(), with(plan, validity));

        assertThat(plan.validity()).isEqualTo(scene.validity);
        assertThat(judge.apply(validity(BRANCH, 140))).isInstanceOf(Ruling.Allowed.class);
        assertThat(judge.apply(validity(BRANCH, 160))).isInstanceOf(Ruling.Allowed.class);
        assertDenied(judge.apply(validity(BRANCH, 139)), "chain node offers");
        assertDenied(judge.apply(validity(BRANCH, 161)), "chain node offers");
        assertDenied(judge.apply(validity(BRANCH + 1, 150)), "chain node offers");
        assertDenied(judge.apply(Optional.empty()), "lacks the expiry");

        scene.validity = Optional.empty();
        assertDenied(judge.apply(plan.validity()), "has not said yet");
        assertDenied(scene.next().orElseThrow(), "has not said yet");
    }

    @Test
    void aPeerCannotBringBackWhatHasLapsed() {
        Scene scene = sceneOn("ZEC");
        scene.burn(0, 100_000);
        Plan plan = scene.planned().plan();

        scene.tip = new Height(149);
        scene.validity = validity(BRANCH, 190);
        assertThat(VaultRules.rebuild(scene.vault(), plan)).isInstanceOf(Ruling.Allowed.class);
        scene.validity = validity(BRANCH + 1, 190);
        assertDenied(VaultRules.rebuild(scene.vault(), plan), "can no longer be mined");
        scene.tip = new Height(150);
        scene.validity = validity(BRANCH, 200);
        assertDenied(VaultRules.rebuild(scene.vault(), plan), "can no longer be mined");
    }

    @Test
    void anExpiryThatNoSignatureCoversIsRefused() {
        Scene scene = sceneOn("BCH");
        scene.burn(0, 100_000);

        Plan forged = with(scene.planned().plan(), validity(BRANCH, 150));

        assertDenied(VaultRules.rebuild(scene.vault(), forged), "this chain does not know");
    }

    @Test
    void aPlanWithoutAValidityIsWrittenAsItAlwaysWas() {
        Plan plan = new Plan(new Outpoint(Bytes32.ZERO, 1), List.of(), List.of(), Amount.of(9), Point.G.toPublicKey());

        assertThat(new Encoder().value(plan, Plan::write).toBytes())
                .hasToString(Bytes32.ZERO + "01" + "00" + "00" + "0109"
                        + plan.next().key().compressed());
        Fuzz.record(with(plan, validity(0xffff_ffffL, 3_500_000)), Plan::write, Plan::read);
    }

    private static Scene sceneOn(String asset) {
        Scene scene = new Scene(UtxoAdapters.find(asset).rules(Network.REGTEST), 20_000);
        scene.estimate = Optional.empty();
        scene.validity = validity(BRANCH, 150).filter(_ -> scene.rules.needsValidity());
        return scene;
    }

    private static Optional<Validity> validity(long ruleSet, long expiry) {
        return Optional.of(new Validity(ruleSet, new Height(expiry)));
    }

    private static Plan with(Plan plan, Optional<Validity> validity) {
        return new Plan(plan.head(), plan.sweeps(), plan.burns(), plan.fee(), plan.next(), validity);
    }
}
