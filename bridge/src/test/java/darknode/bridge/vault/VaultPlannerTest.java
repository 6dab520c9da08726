package darknode.bridge.vault;

import static darknode.bridge.Samples.BITCOIN;
import static darknode.bridge.Samples.KEY;
import static darknode.bridge.Samples.LIMITS;
import static darknode.bridge.Samples.outpoint;
import static darknode.bridge.vault.Scene.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.bridge.burn.BurnId;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class VaultPlannerTest {
    private final Scene scene = new Scene();

    @Test
    void thereIsNothingToDoWithoutItemsOrWhileTheyArePending() {
        assertThat(scene.next()).isEmpty();
        scene.burn(0, 30_000);
        scene.broadcast();
        assertThat(scene.next()).isEmpty();
    }

    @Test
    void withoutAnEstimateTheChainsMinimumIsPaid() {
        scene.estimate = Optional.empty();
        scene.burn(0, 30_000);
        Pending signed = scene.broadcast();
        assertThat(signed.fee()).isEqualTo(BITCOIN.policy().minimumRate().feeFor(signed.size()));
    }

    @Test
    void aNewBurnJoinsByReplacement() {
        BurnId first = scene.burn(0, 30_000);
        Pending original = scene.broadcast();
        BurnId second = scene.burn(1, 30_000);

        Pending replacement = scene.broadcast();

        assertThat(replacement.plan().head()).isEqualTo(original.plan().head());
        assertThat(replacement.plan().burns()).containsExactly(first, second);
        assertThat(replacement.fee().minus(original.fee()).toLong()).isGreaterThanOrEqualTo(replacement.size());
    }

    @Test
    void aStuckTransactionIsReplacedAtHalfAsMuchAgain() {
        scene.burn(0, 30_000);
        Pending original = scene.broadcast();
        scene.runOutOfPatience();

        assertThat(scene.planned().plan().fee().toLong())
                .isEqualTo(original.fee().toLong() * 3 / 2);
    }

    @Test
    void bumpingEndsAtTheCap() {
        LongStream.range(0, 20).forEach(counter -> scene.burn(counter, 30_000));
        scene.head = new Head(outpoint(1), Amount.of(2_000_000), Amount.of(1_000_000), KEY.publicKey());
        IntStream.range(0, 20).forEach(_ -> scene.sweeps.add(donation(100_000)));
        Pending last = scene.broadcast();
        scene.runOutOfPatience();
        for (int bumps = 0; bumps < 50 && scene.next().orElseThrow() instanceof Ruling.Allowed; bumps++) {
            last = scene.broadcast();
            scene.runOutOfPatience();
        }

        assertThat(last.fee()).isEqualTo(LIMITS.maxRate().feeFor(last.size()));
        assertDenied(scene.next().orElseThrow(), "cap");
    }

    @Test
    void aPinnedTransactionIsBumpedByAChild() {
        scene.burn(0, 30_000);
        Pending pinned = scene.broadcast();
        scene.runOutOfPatience();
        scene.refused.add(scene.sign(scene.planned()).txid());
        scene.runOutOfPatience();

        Pending child = scene.broadcast();

        assertThat(child.plan().head()).isEqualTo(pinned.next().outpoint());
        assertThat(child.plan().burns()).isEmpty();
        assertThat(FeeRate.of(pinned.fee().plus(child.fee()), pinned.size() + child.size()))
                .isGreaterThan(FeeRate.of(pinned.fee(), pinned.size()));
    }

    @Test
    void theSurplusIsSpentOnlyOnOverdueItems() {
        scene.estimate = Optional.of(new FeeRate(100_000));
        scene.burn(0, 30_000);
        assertDenied(scene.next().orElseThrow(), "none of them is overdue");

        scene.runOutOfPatience();
        assertThat(scene.planned().surplus()).isLessThan(scene.head.surplus());
    }

    @Test
    void theDailyBudgetBoundsWhatTheSurplusPays() {
        scene.estimate = Optional.of(new FeeRate(100_000));
        scene.burn(0, 30_000);
        scene.runOutOfPatience();

        scene.spentToday = Amount.of(15_000);
        assertThat(scene.planned().plan().fee()).isEqualTo(Amount.of(Scene.ITEM_FEE + 5000));
        scene.spentToday = LIMITS.dailyBudget();
        assertDenied(scene.next().orElseThrow(), "only 0 of today's budget");
    }

    @Test
    void aDonationMendsAnEmptySurplus() {
        scene.estimate = Optional.of(new FeeRate(100_000));
        scene.head = new Head(outpoint(1), Amount.of(1_000_546), Amount.of(546), KEY.publicKey());
        BurnId burn = scene.burn(0, 30_000);
        scene.runOutOfPatience();
        assertDenied(scene.next().orElseThrow(), "a donation");

        scene.sweeps.add(donation(100_000));
        assertThat(scene.planned().plan().burns()).containsExactly(burn);
    }

    @Test
    void sweepsThatCostMoreThanTheyBringInHoldBackNoPayout() {
        scene.estimate = Optional.of(new FeeRate(60_000));
        IntStream.range(0, 100).forEach(_ -> scene.deposit(10_000));
        LongStream.range(0, 2).forEach(counter -> scene.burn(counter, 30_000));

        Plan plan = scene.planned().plan();

        assertThat(plan.burns()).hasSize(2);
        assertThat(plan.sweeps()).hasSizeLessThan(100);
    }

    @Test
    void theChildOfAPinnedTransactionFitsBesideTheChildThatPinsIt() {
        scene.burn(0, 30_000);
        scene.broadcast();
        scene.runOutOfPatience();
        scene.refused.add(scene.sign(scene.planned()).txid());
        IntStream.range(0, 100).forEach(_ -> scene.deposit(100_000));
        LongStream.range(1, 100).forEach(counter -> scene.burn(counter, 30_000));

        assertThat(scene.broadcast().size()).isBetween(5000, 10_000);
    }

    @Test
    void aBurnLargerThanTheHeadBlocksNoOther() {
        BurnId large = scene.burn(0, 5_000_000);
        BurnId small = scene.burn(1, 30_000);
        assertThat(scene.broadcast().plan().burns()).containsExactly(small);
        assertDenied(scene.next().orElseThrow(), "waits for the vault to sweep more");

        scene.deposit(4_100_000);
        assertThat(scene.planned().plan().burns()).containsExactly(large, small);
    }

    @Test
    void theFullestTransactionIsStandardInSize() {
        scene.head = new Head(outpoint(1), Amount.of(100_000_000), Amount.of(50_000), KEY.publicKey());
        IntStream.range(0, 2000).forEach(_ -> scene.deposit(10_000));
        LongStream.range(0, 2000).forEach(counter -> scene.burn(counter, 10_000));

        Pending signed = scene.broadcast();

        assertThat(signed.plan().sweeps()).hasSize(Plan.MAX_SWEEPS);
        assertThat(signed.plan().burns()).hasSize(Plan.MAX_PAYOUTS);
        assertThat(signed.transaction().raw().size())
                .isLessThan(BITCOIN.policy().maxVirtualSize());
    }

    @Test
    void scatteredBurnsArePaidAsFarAsOneMemoNamesThem() {
        LongStream.range(0, 100).forEach(counter -> scene.burn(2 * counter, 6000));

        Spend spend = scene.planned();

        assertThat(spend.plan().burns()).hasSizeBetween(10, 99);
        assertThat(new Memo(spend.surplus(), spend.plan().burns()).encode().size())
                .isLessThanOrEqualTo(80);
    }

    private Sweep donation(long amount) {
        return new Sweep(
                new Coin(outpoint(5000L + scene.sweeps.size()), Amount.of(amount), new Lock.Key(KEY.publicKey())),
                Amount.of(amount),
                scene.tip);
    }
}
