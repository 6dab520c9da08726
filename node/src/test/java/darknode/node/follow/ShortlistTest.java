package darknode.node.follow;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.utxo.Fingerprints;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.node.follow.Shortlist.Sought;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ShortlistTest {
    private static final Output OURS = new Output(Amount.of(1), Bytes.utf8("ours"));
    private static final Output THEIRS = new Output(Amount.of(1), Bytes.utf8("theirs"));

    @Test
    void keepsWhatPaysOrSpendsOursEvenWhenTheChildComesFirst() {
        Transaction child = transaction(1, 2, THEIRS);
        Transaction paying = transaction(2, 100, OURS);
        Transaction stranger = transaction(3, 101, THEIRS);
        Transaction grandchild = transaction(4, 1, THEIRS);
        Transaction spendsRecent = transaction(5, 102, THEIRS);
        Transaction spendsHeld = transaction(6, 103, THEIRS);

        List<Transaction> block = List.of(child, paying, stranger, grandchild, spendsRecent, spendsHeld);
        Outpoint held = new Outpoint(txid(103), 0);

        assertThat(Shortlist.of(
                        block,
                        new Sought<>(script -> script == Fingerprints.ofScript(OURS.script()), OURS::equals),
                        Set.of(txid(102)),
                        new Sought<>(parent -> parent == Fingerprints.ofTxid(held.txid()), held::equals)))
                .containsExactly(child, paying, spendsRecent, spendsHeld);
    }

    @Test
    void keepsNothingThatOnlyTheQuickTestsPass() {
        Transaction paying = transaction(1, 100, OURS);
        List<Transaction> block = List.of(transaction(2, 101, THEIRS), paying, transaction(3, 2, THEIRS));

        assertThat(Shortlist.of(
                        block, new Sought<>(_ -> true, OURS::equals), Set.of(), new Sought<>(_ -> true, _ -> false)))
                .containsExactly(paying);
    }

    private static Transaction transaction(int id, int parent, Output last) {
        return new Transaction(
                txid(id), List.of(new Outpoint(txid(99), id), new Outpoint(txid(parent), 0)), List.of(THEIRS, last));
    }

    private static Bytes32 txid(int id) {
        return Bytes32.of(BigInteger.valueOf(id));
    }
}
