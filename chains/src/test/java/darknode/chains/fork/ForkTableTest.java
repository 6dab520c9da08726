package darknode.chains.fork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Point;
import darknode.chains.ChainException;
import darknode.chains.FakeServer;
import darknode.chains.Network;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.RelayPolicy;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Against a scripted node, since no real one with fewer than eight decimals has been run. */
class ForkTableTest {
    private static final Bytes32 GENESIS = Hashes.sha256();
    private static final Outpoint OUTPOINT = new Outpoint(GENESIS, 0);
    private static final RelayPolicy POLICY =
            new RelayPolicy(new FeeRate(1000), Optional.empty(), Amount.of(546), 100_000, 100);
    private static final UtxoAdapter COIN = new ForkTable(
                    "SIX", "Sixcoin", 6, GENESIS, 55, 117, Optional.empty(), POLICY, Duration.ofHours(3))
            .adapter();

    @AutoClose
    private final FakeServer server = new FakeServer();

    @AutoClose
    private final UtxoNode node = COIN.connect(Network.MAINNET, GENESIS, List.of(server.endpoint()));

    ForkTableTest() {
        server.result("getblockhash", "'" + GENESIS + "'");
        server.result("getblockchaininfo", "{'chain':'main','blocks':100,'headers':100}");
        server.result("getblockcount", "100");
        server.result("getblockheader", "{'height':100}");
    }

    @Test
    void aNodesCoinsAreReadInTheTablesDecimals() {
        server.result("estimatesmartfee", "{'feerate':0.01}");
        reportOutput("1.000002");

        assertThat(node.estimateFeeRate()).contains(new FeeRate(10_000));
        assertThat(node.unspent(OUTPOINT).orElseThrow().output().value()).isEqualTo(Amount.of(1_000_002));
    }

    @Test
    void aFinerAmountShowsThatTheTableIsWrong() {
        reportOutput("1.00000002");

        assertThatThrownBy(() -> node.unspent(OUTPOINT))
                .isInstanceOf(ChainException.class)
                .hasMessageContaining("more than 6 decimals");
    }

    @Test
    void itsAddressesAreTheTablesAndItHasNeverMetItsNode() {
        UtxoRules rules = COIN.rules(Network.MAINNET);

        assertThat(rules.addresses()
                        .ofScript(rules.script(new Lock.Key(Point.G.toPublicKey())))
                        .orElseThrow()
                        .text())
                .startsWith("P");
        assertThat(COIN.hasMetItsNode()).isFalse();
    }

    private void reportOutput(String coins) {
        server.result(
                "gettxout",
                "{'bestblock':'%s','confirmations':1,'value':%s,'scriptPubKey':{'hex':'51'}}"
                        .formatted(GENESIS, coins));
    }
}
