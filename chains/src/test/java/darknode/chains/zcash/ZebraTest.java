package darknode.chains.zcash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.MockCoinNode;
import darknode.chains.Network;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.Validity;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZebraTest {
    @AutoClose
    private final MockCoinNode mock = new MockCoinNode(new Zcash());

    @AutoClose
    private final UtxoNode node = mock.connect();

    @ParameterizedTest
    @CsvSource({
        "900,c8e71055,950", "909,c8e71055,950", "910,c8e71055,960",
        "960,c8e71055,999", "998,c8e71055,999", "999,4dec4df0,1040"
    })
    void aTransactionIsForTheNextBlocksBranchAndExpiresBeforeAnUpgrade(int tip, String nextBranch, int expiry) {
        mock.server.result("getblockchaininfo", """
                {'chain':'test','blocks':%d,'estimatedheight':0,'consensus':{'chaintip':'c8e71055','nextblock':'%s'},\
                'upgrades':{'c8e71055':{'activationheight':5},'4dec4df0':{'activationheight':1000}}}""".formatted(tip, nextBranch));

        assertThat(node.validity()).contains(new Validity(Long.parseLong(nextBranch, 16), new Height(expiry)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{'nextblock':'c8e7'}", "{'nextblock':7}"})
    void noBranchIdIsEverGuessed(String consensus) {
        mock.server.result(
                "getblockchaininfo", "{'chain':'test','blocks':7,'estimatedheight':7,'consensus':" + consensus + "}");

        assertThatThrownBy(node::validity).isInstanceOf(ChainException.class).hasMessageContaining("expected");
    }

    @Test
    void aMiningRewardIsNotFound() {
        Outpoint reward = new Outpoint(Bytes32.ZERO, 0);
        Output output = new Output(Amount.of(1), Bytes.fromHex("51"));

        mock.addUnspent(reward, output, ",'coinbase':false");
        assertThat(node.unspent(reward)).isPresent();
        mock.addUnspent(reward, output, ",'coinbase':true");
        assertThat(node.unspent(reward)).isEmpty();
    }

    @Test
    void aNodeFarBelowItsEstimatedHeightIsCatchingUp() {
        try (UtxoNode testnet =
                new Zcash().connect(Network.TESTNET, MockCoinNode.GENESIS, List.of(mock.server.endpoint()))) {
            assertThatThrownBy(testnet::tip).hasMessageContaining("still catching up");
        }
    }
}
