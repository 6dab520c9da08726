package darknode.node.api.rest;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.Network;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import org.junit.jupiter.api.Test;

class NetworkViewTest {
    private static final UtxoRules RULES = UtxoAdapters.find("BTC").rules(Network.REGTEST);
    private static final List<PublicKey> ONE_KEY = List.of(Point.G.toPublicKey());

    @Test
    void aNetworkWithNoSchnorrKeyOffersNothingThatNeedsOne() {
        GroupKeys older = new GroupKeys(ONE_KEY, List.of());
        GroupKeys newer = new GroupKeys(ONE_KEY, ONE_KEY);

        assertThat(NetworkView.directAddress(RULES, older)).isEmpty();
        assertThat(NetworkView.gatewayTypes(RULES, older)).containsExactly("segwit", "legacy");
        assertThat(NetworkView.directAddress(RULES, newer).orElseThrow().text()).startsWith("bcrt1p");
        assertThat(NetworkView.gatewayTypes(RULES, newer)).containsExactly("taproot", "segwit", "legacy");
    }

    @Test
    void refundsOpenAtAHeightOnlyWhereThereAreNoRelativeLocks() {
        assertThat(NetworkView.refundsAtHeight(UtxoAdapters.find("DOGE").rules(Network.REGTEST)))
                .isTrue();
        assertThat(NetworkView.refundsAtHeight(RULES)).isFalse();
    }
}
