package darknode.node.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Receipt;
import darknode.bridge.vault.Head;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.node.store.MemoryStore;
import darknode.node.store.Store;
import darknode.node.table.Database;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FeeTallyTest {
    private static final PublicKey KEY = Point.G.toPublicKey();
    private static final BurnId BURN = new BurnId(0, 7);
    private static final Head FIRST = head(5000);
    private static final Head LAST = head(5900);

    private final Store store = new MemoryStore();
    private final Database database = new Database(store);
    private final FeeTally tally = new FeeTally(database.space("books"));
    private final Holding deposit = holding(1, Optional.of(Bytes32.ZERO), 100);
    private final Holding donation = holding(2, Optional.empty(), 900);

    @Test
    void countsAFeeOnceTheVaultHasTakenIt() {
        tally.settled(FIRST);
        List.of(deposit, donation).forEach(tally::received);
        tally.burned(BURN, Amount.of(1000));
        assertThat(List.of(tally.depositFees(), tally.donations(), tally.payoutFees()))
                .containsOnly(Amount.ZERO);
        assertThat(tally.minerFees(FIRST)).contains(Amount.ZERO);

        List.of(deposit, donation).forEach(held -> tally.swept(held.receipt().outpoint(), Optional.of(held)));
        tally.paid(BURN, Amount.of(850), Optional.of(Amount.of(1000)));
        tally.settled(LAST);

        assertTotalsAfterARestart();
    }

    @Test
    void comesToTheSameWhenTheVaultsTransactionIsSeenFirst() {
        tally.settled(FIRST);
        List.of(deposit, donation).forEach(held -> tally.swept(held.receipt().outpoint(), Optional.empty()));
        tally.paid(BURN, Amount.of(850), Optional.empty());
        tally.settled(LAST);

        List.of(deposit, donation, deposit).forEach(tally::received);
        assertThat(tally.minerFees(LAST)).isEmpty();
        tally.burned(BURN, Amount.of(1000));
        tally.burned(BURN, Amount.of(1000));

        assertTotalsAfterARestart();
    }

    @Test
    void doesNotGuessWhatMinersGotWhileASweptOutputIsUnknown() {
        tally.settled(FIRST);
        tally.swept(deposit.receipt().outpoint(), Optional.empty());

        assertThat(tally.minerFees(LAST)).isEmpty();
    }

    private void assertTotalsAfterARestart() {
        database.commit();
        FeeTally restarted = new FeeTally(new Database(store).space("books"));
        assertThat(List.of(restarted.reserve(), restarted.donations(), restarted.depositFees(), restarted.payoutFees()))
                .map(Amount::toLong)
                .containsExactly(5000L, 900L, 100L, 150L);
        assertThat(restarted.minerFees(LAST)).contains(Amount.of(250));
    }

    private static Head head(long surplus) {
        return new Head(new Outpoint(Bytes32.ZERO, 0), Amount.of(surplus), Amount.of(surplus), KEY);
    }

    private static Holding holding(int index, Optional<Bytes32> gHash, long income) {
        BlockRef block = new BlockRef(Height.ZERO, Bytes32.ZERO, Instant.EPOCH);
        return new Holding(
                new Receipt(new Outpoint(Bytes32.ZERO, index), Amount.of(900), block, false),
                gHash.<Lock>map(tag -> new Lock.Tagged(tag, KEY)).orElse(new Lock.Key(KEY)),
                gHash.isPresent(),
                Amount.of(income));
    }
}
