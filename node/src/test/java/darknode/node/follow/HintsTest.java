package darknode.node.follow;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.DepositHint;
import darknode.bridge.mint.Gateway;
import darknode.chains.account.Account;
import darknode.chains.utxo.Outpoint;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HintsTest {
    private static final PublicKey KEY = Point.G.toPublicKey();

    @Test
    void aFloodFromOneSourceDelaysAnotherByOneLookUp() {
        Hints hints = new Hints();
        IntStream.range(0, 5000).forEach(height -> hints.add(Optional.of(KEY), hintAt(height)));
        hints.add(Optional.empty(), hintAt(9000));
        IntStream.range(0, 5000).forEach(height -> hints.add(Optional.of(KEY), hintAt(height)));

        assertThat(hints.takeBlock(_ -> true)).doesNotContain(hintAt(9000));
        assertThat(hints.takeBlock(_ -> true)).containsExactly(hintAt(9000));
    }

    @Test
    void aHintWaitsUntilItsBlockHasBeenRead() {
        Hints hints = new Hints();
        hints.add(Optional.empty(), hintAt(7));

        assertThat(hints.takeBlock(_ -> false)).isEmpty();
        assertThat(hints.takeBlock(_ -> true)).containsExactly(hintAt(7));
        assertThat(hints.takeBlock(_ -> true)).isEmpty();
    }

    private static DepositHint hintAt(int height) {
        return new DepositHint(
                new Gateway("BTC", "Ethereum", Account.ZERO, Bytes32.ZERO, Bytes.EMPTY, KEY),
                new Outpoint(Bytes32.ZERO, 0),
                new Height(height));
    }
}
