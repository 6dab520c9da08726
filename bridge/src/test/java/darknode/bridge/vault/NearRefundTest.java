package darknode.bridge.vault;

import static darknode.bridge.Samples.LIMITS;
import static darknode.bridge.vault.Scene.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.bridge.burn.BurnId;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The planner and the rules as a deposit's refund draws near. */
class NearRefundTest {
    private static final int MARGIN = 2 * LIMITS.patience();

    private final Scene scene = new Scene();

    @Test
    void aDepositInsideTheMarginIsNeitherPlannedNorEndorsed() {
        Outpoint late = scene.refundable(Lock.Form.SEGWIT, MARGIN);
        assertThat(scene.next()).isEmpty();
        assertDenied(scene.judge(scene.head.outpoint(), List.of(late), List.of(), 1000), "close to its refund");

        Outpoint inTime = scene.refundable(Lock.Form.SEGWIT, MARGIN + 1);
        assertThat(scene.planned().plan().sweeps()).containsExactly(inTime);
    }

    @Test
    void aSweepThatWasSignedInTimeIsKeptAndBumped() {
        Outpoint deposit = scene.refundable(Lock.Form.LEGACY, MARGIN + 1);
        Pending first = scene.broadcast();
        scene.runOutOfPatience();
        BurnId burn = scene.burn(0, 30_000);

        assertDenied(scene.judge(burn, 4000), "drops an item");
        Plan bump = scene.planned().plan();
        assertThat(bump.sweeps()).containsExactly(deposit);
        assertThat(bump.fee()).isGreaterThan(first.fee());
    }

    @Test
    void aMemberThatHearsLateOfASignedSweepStillRebuildsIt() {
        scene.refundable(Lock.Form.SEGWIT, MARGIN + 1);
        Spend spend = scene.planned();
        scene.runOutOfPatience();

        assertThat(VaultRules.rebuild(scene.vault(), spend.plan())).isEqualTo(new Ruling.Allowed(spend));
    }

    @Test
    void aBacklogOfLargerDepositsLeavesHalfTheRoomToTheNearestRefunds() {
        List<Outpoint> larger = Stream.generate(() -> scene.deposit(90_000))
                .limit(Plan.MAX_SWEEPS)
                .toList();
        for (int i = 0; i < Plan.MAX_SWEEPS; i++) {
            scene.refundable(Lock.Form.SEGWIT, 1000);
        }
        Outpoint near = scene.refundable(Lock.Form.SEGWIT, MARGIN + 1);

        assertThat(scene.planned().plan().sweeps())
                .hasSize(Plan.MAX_SWEEPS)
                .contains(near)
                .filteredOn(larger::contains)
                .hasSize(Plan.MAX_SWEEPS / 2);
    }

    @Test
    void aSweepThatIsRefusedBeforeAnyRefundCanExistIsBumped() {
        Outpoint deposit = scene.refundable(Lock.Form.SEGWIT, MARGIN + 1);
        Pending evicted = scene.sign(scene.planned());
        scene.refused.add(evicted.txid());
        scene.runOutOfPatience();

        Plan bump = scene.planned().plan();
        assertThat(bump.sweeps()).containsExactly(deposit);
        assertThat(bump.fee()).isGreaterThan(evicted.fee());
    }

    @Test
    void aRefundInTheMempoolHoldsBackNothingElse() {
        scene.refundable(Lock.Form.SEGWIT, MARGIN + 1);
        Outpoint plain = scene.deposit(70_000);
        Outpoint patient = scene.refundable(Lock.Form.SEGWIT, 1000);
        BurnId burn = scene.burn(0, 30_000);
        Pending outbid = scene.sign(scene.planned());
        scene.refused.add(outbid.txid());
        assertThat(scene.vault().contested(scene.mempool())).isEmpty();

        scene.tip = scene.tip.plus(MARGIN);

        Plan plan = scene.planned().plan();
        assertThat(plan.sweeps()).containsExactlyInAnyOrder(plain, patient);
        assertThat(plan.burns()).containsExactly(burn);
    }

    @Test
    void aMemberWhoseMempoolRefusedASweepEndorsesTheBumpOfOneWhoseMempoolTookIt() {
        Outpoint deposit = scene.refundable(Lock.Form.SEGWIT, MARGIN + 1);
        Pending first = scene.broadcast();
        scene.tip = scene.tip.plus(MARGIN);
        Spend bump = scene.planned();

        Vault elsewhere = scene.vault().withoutContested(new Mempool(Set.of(), Set.of(first.txid())));

        assertThat(elsewhere.pending()).isEmpty();
        assertThat(bump.plan().sweeps()).containsExactly(deposit);
        assertThat(VaultRules.endorse(elsewhere, bump.plan())).isEqualTo(new Ruling.Allowed(bump));
    }

    @Test
    void aPinnedSweepNearItsRefundGetsAChild() {
        scene.refundable(Lock.Form.SEGWIT, MARGIN + 1);
        Pending pinned = scene.broadcast();
        scene.runOutOfPatience();
        scene.refused.add(scene.sign(scene.planned()).txid());

        assertThat(scene.planned().plan().head()).isEqualTo(pinned.next().outpoint());
    }
}
