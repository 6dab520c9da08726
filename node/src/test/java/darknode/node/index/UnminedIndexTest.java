package darknode.node.index;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Point;
import darknode.bridge.mint.Gateway;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.node.config.Samples;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UnminedIndexTest {
    private final Gateway gateway = new Gateway(
            "BTC", "Ethereum", Samples.manifest().registry(), Bytes32.ZERO, Bytes.EMPTY, Point.G.toPublicKey());
    private final Topic recipient = Topic.recipient(gateway.to().toString());
    private final UnminedIndex index = new UnminedIndex(new Catalogue(Samples.manifest()));

    @Test
    void aDepositIsForgottenOnlyAfterItHasStayedOutOfTheMempool() {
        Bytes32 txid = add(1, 1);
        index.retain(Set.of(), Instant.EPOCH);
        index.retain(Set.of(txid), Instant.EPOCH.plusSeconds(1));
        index.retain(Set.of(), Instant.EPOCH.plusSeconds(60));
        assertThat(index.list(recipient)).hasSize(1);

        index.retain(Set.of(), Instant.EPOCH.plusSeconds(60).plus(UnminedIndex.GRACE));

        assertThat(index.list(recipient)).isEmpty();
        assertThat(index.outputsOf(txid)).isEmpty();
    }

    @Test
    void aFullIndexTakesNoMoreUntilThereIsRoom() {
        add(1, UnminedIndex.MAX_OUTPUTS);
        assertThat(index.outputsOf(add(2, 1))).isEmpty();
        index.retain(Set.of(), Instant.EPOCH);
        index.retain(Set.of(), Instant.EPOCH.plus(UnminedIndex.GRACE));
        assertThat(index.outputsOf(add(2, 1))).isPresent();
    }

    /** Only its first output pays the gateway. */
    private Bytes32 add(int number, int outputs) {
        Bytes32 txid = Bytes32.of(BigInteger.valueOf(number));
        List<Output> all = IntStream.range(0, outputs)
                .mapToObj(position -> new Output(Amount.of(1), position == 0 ? Bytes.EMPTY : Bytes.utf8("other")))
                .toList();
        index.add(
                new Transaction(txid, List.of(), all),
                script -> Optional.of(gateway).filter(_ -> script.isEmpty()));
        return txid;
    }
}
