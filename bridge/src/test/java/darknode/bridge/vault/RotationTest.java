package darknode.bridge.vault;

import static darknode.bridge.Samples.BITCOIN;
import static darknode.bridge.Samples.KEY;
import static darknode.bridge.Samples.LIMITS;
import static darknode.bridge.vault.Scene.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.burn.BurnId;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.mpc.Target;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The vault's rules when there are several group keys. */
class RotationTest {
    private static final PublicKey OLD = KEY.publicKey();

    private final Scene scene = new Scene();

    @Test
    void aHeadUnderARetiredKeyIsReasonEnoughAndTheSurplusPays() {
        assertThat(scene.next()).isEmpty();
        PublicKey current = scene.rotate();

        Pending move = scene.broadcast();

        assertThat(move.next().key()).isEqualTo(current);
        assertThat(move.next().backing()).isEqualTo(scene.head.backing());
        assertThat(move.next().surplus()).isEqualTo(scene.head.surplus().minus(move.fee()));
        assertThat(scene.next()).isEmpty();
        scene.head = move.next();
        assertThat(scene.next()).isEmpty();
        assertDenied(scene.judge(move.next().outpoint(), List.of(), List.of(), 600), "sweeps nothing");
    }

    @Test
    void aMoveKeepsToTheDailyBudget() {
        scene.rotate();
        scene.spentToday = LIMITS.dailyBudget().minus(Amount.of(10));

        assertDenied(scene.next().orElseThrow(), "today's budget");
        assertDenied(scene.judge(scene.head.outpoint(), List.of(), List.of(), 600), "today's budget");
    }

    @Test
    void onlyTheCurrentKeyIsEndorsedButAnyGroupKeyIsRebuilt() {
        scene.burn(0, 30_000);
        Spend before = scene.planned();
        Vault lagging = scene.vault();
        scene.rotate();
        Plan after = scene.planned().plan();

        assertDenied(VaultRules.endorse(scene.vault(), before.plan()), "not under the current key");
        assertThat(VaultRules.rebuild(scene.vault(), before.plan())).isEqualTo(new Ruling.Allowed(before));
        assertDenied(VaultRules.endorse(lagging, after), "not under the current key");
        assertDenied(VaultRules.rebuild(lagging, after), "not under a group key");
    }

    @Test
    void eachKeySignsItsOwnInputs() {
        PublicKey current = scene.rotate();
        scene.deposit(90_000, current);
        scene.deposit(80_000, OLD);
        Spend spend = scene.planned();
        List<Bytes32> all = BITCOIN.digests(spend.draft());
        List<Signature> byOld = scene.part(spend, OLD);
        List<Signature> byCurrent = scene.part(spend, current);

        assertThat(spend.keys()).containsExactly(OLD, current);
        assertThat(spend.targets(OLD, BITCOIN)).map(Target::digest).containsExactly(all.get(0), all.get(2));
        assertThat(spend.targets(current, BITCOIN)).map(Target::digest).containsExactly(all.get(1));
        assertThat(spend.merge(Map.of(OLD, byOld))).isEmpty();
        assertThat(spend.merge(Map.of(OLD, byOld.subList(0, 1), current, byCurrent)))
                .isEmpty();
        assertThat(spend.merge(Map.of(OLD, byOld, current, byCurrent)))
                .contains(List.of(byOld.get(0), byCurrent.get(0), byOld.get(1)));
        assertThat(spend.signed(all.stream().map(KEY::sign).toList(), BITCOIN, scene.tip))
                .isEmpty();
    }

    @Test
    void aPendingTransactionIsReplacedAtEachRotationEvenAtTheTopOfTheBand() {
        BurnId burn = scene.burn(0, 30_000);
        scene.broadcast();
        scene.estimate = Optional.of(new FeeRate(1000));

        for (int rotation = 0; rotation < 2; rotation++) {
            PublicKey current = scene.rotate();
            Plan plan = scene.broadcast().plan();

            assertThat(plan.head()).isEqualTo(scene.head.outpoint());
            assertThat(plan.burns()).containsExactly(burn);
            assertThat(plan.next().key()).isEqualTo(current);
            assertThat(scene.next()).isEmpty();
        }
    }

    @Test
    void aPinnedTransactionsHeadIsMovedByAChildThatPaysNothingAgain() {
        BurnId burn = scene.burn(0, 30_000);
        Pending pinned = scene.broadcast();
        PublicKey current = scene.rotate();
        scene.refused.add(scene.sign(scene.planned()).txid());

        Spend child = scene.planned();

        assertThat(child.plan())
                .isEqualTo(new Plan(
                        pinned.next().outpoint(),
                        List.of(),
                        List.of(),
                        child.plan().fee(),
                        current));
        assertThat(child.keys()).containsExactly(OLD);
        assertDenied(scene.judge(pinned.next().outpoint(), List.of(), List.of(burn), 600), "paid already");
    }

    @Test
    void aPinnedSweepFromARetiredKeyStillGetsAChild() {
        scene.rotate();
        scene.deposit(80_000, OLD);
        Pending pinned = scene.broadcast();
        BurnId burn = scene.burn(0, 30_000);
        scene.refused.add(scene.sign(scene.planned()).txid());

        Plan child = scene.planned().plan();

        assertThat(child.head()).isEqualTo(pinned.next().outpoint());
        assertThat(child.burns()).containsExactly(burn);
    }

    @Test
    void aRefusedSweepFromARetiredKeyHoldsBackNothingElse() {
        PublicKey current = scene.rotate();
        scene.deposit(80_000, OLD);
        Outpoint safe = scene.deposit(70_000, current);
        BurnId burn = scene.burn(0, 30_000);
        Pending contested = scene.sign(scene.planned());
        assertDenied(scene.judge(burn, 2000), "drops an item");
        scene.refused.add(contested.txid());

        Plan plan = scene.planned().plan();

        assertThat(plan.sweeps()).containsExactly(safe);
        assertThat(plan.burns()).containsExactly(burn);
        assertThat(plan.fee()).isLessThan(contested.fee());
    }

    @Test
    void aRefusedSweepFromTheCurrentKeyIsNotContested() {
        scene.deposit(80_000, scene.rotate());
        scene.refused.add(scene.sign(scene.planned()).txid());

        assertThat(scene.vault().contested(scene.mempool())).isEmpty();
    }

    @Test
    void aHeadUnderAnUnknownKeyIsNotYetAStepButAMalformedOneIsStillRefused() {
        PublicKey current = scene.rotate();
        Transaction move =
                BITCOIN.decodeTransaction(scene.broadcast().transaction().raw());
        Output elsewhere = new Output(move.outputs().getFirst().value(), BITCOIN.script(new Lock.LegacyKey(current)));

        assertThat(read(move, scene.keys).map(step -> step.next().key())).contains(current);
        assertThat(read(move, List.of(OLD))).isEmpty();
        assertThatThrownBy(() -> read(
                        new Transaction(
                                move.txid(),
                                move.inputs(),
                                List.of(elsewhere, move.outputs().get(1))),
                        List.of(OLD)))
                .hasMessageContaining("no new head");
        assertThatThrownBy(() -> read(
                        new Transaction(
                                move.txid(),
                                move.inputs(),
                                List.of(move.outputs().getFirst(), elsewhere)),
                        List.of(OLD)))
                .hasMessageContaining("no memo");
    }

    private Optional<Step> read(Transaction transaction, List<PublicKey> keys) {
        return Step.after(scene.head, transaction, scene.tip, new GroupKeys(keys, List.of()).vaults(BITCOIN), BITCOIN);
    }
}
