package darknode.node.follow;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes32;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Transaction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpendingOrderTest {
    @Test
    void aVeryLongChainIsPutInOrderHoweverItIsShuffled() {
        List<Transaction> chain = IntStream.rangeClosed(1, 50_000)
                .mapToObj(id -> transaction(id, id - 1, id / 2))
                .toList();
        List<Transaction> shuffled = new ArrayList<>(chain);
        Collections.shuffle(shuffled, new SplittableRandom(1));

        assertThat(SpendingOrder.of(shuffled)).isEqualTo(chain);
        assertThat(SpendingOrder.of(chain.reversed())).isEqualTo(chain);
    }

    @Test
    void aBlockWhoseParentsComeFirstKeepsItsOrder() {
        List<Transaction> block = List.of(transaction(5), transaction(3, 9), transaction(4, 5), transaction(1, 4, 3));

        assertThat(SpendingOrder.of(block)).isEqualTo(block);
    }

    private static Transaction transaction(int id, int... parents) {
        return new Transaction(
                txid(id),
                IntStream.of(parents)
                        .mapToObj(parent -> new Outpoint(txid(parent), 0))
                        .toList(),
                List.of());
    }

    private static Bytes32 txid(int id) {
        return Bytes32.of(BigInteger.valueOf(id));
    }
}
