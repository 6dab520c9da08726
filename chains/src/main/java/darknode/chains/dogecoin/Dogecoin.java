package darknode.chains.dogecoin;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.chains.Network;
import darknode.chains.bitcoin.Fork;
import darknode.chains.bitcoin.Fork.Parameters;
import darknode.chains.bitcoin.ForkAdapter;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.RelayPolicy;
import darknode.chains.utxo.ScriptSupport;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Dogecoin. It has no segwit, so anyone can change the txid of a transaction that is not yet mined. */
public final class Dogecoin extends ForkAdapter {
    // 0.01 DOGE per kB. Nodes relay a tenth of this, which miners then leave in the mempool.
    private static final FeeRate MINERS_RATE = new FeeRate(1_000_000);
    private static final FeeRate REPLACEMENT_INCREMENT = new FeeRate(10_000);
    // 0.01 DOGE. Peers ask that much again in fees for each smaller output.
    private static final Amount SOFT_DUST = Amount.of(1_000_000);
    // Unlike Bitcoin Core, Dogecoin Core refuses a transaction of exactly 100,000 bytes.
    private static final int MAX_SIZE = 99_999;

    private static final Bytes32 MAIN_GENESIS =
            Bytes32.fromHex("1a91e3dace36e2be3bf030a65679fe821aa1d6ef92e7c9902eb318182c355691");
    private static final Bytes32 TEST_GENESIS =
            Bytes32.fromHex("bb0a78264637406b6360aad926284d544d7049f45189db5664f3c4d07350559e");

    private static final Map<Network, Parameters> NETWORKS = Map.of(
            Network.MAINNET, new Parameters(Optional.of(MAIN_GENESIS), 30, 22, Optional.empty(), policy(240)),
            Network.TESTNET, new Parameters(Optional.of(TEST_GENESIS), 113, 196, Optional.empty(), policy(240)),
            Network.REGTEST, new Parameters(Optional.empty(), 111, 196, Optional.empty(), policy(60)));

    public Dogecoin() {
        super(new Fork("DOGE", "Dogecoin", Duration.ofHours(1), new AuxPow(), NETWORKS));
    }

    // Relative lock times never activated on the main network, whatever a regtest node does.
    @Override
    protected ScriptSupport scripts() {
        return ScriptSupport.ABSOLUTE_LOCKS;
    }

    private static RelayPolicy policy(int coinbaseMaturity) {
        return new RelayPolicy(MINERS_RATE, Optional.of(REPLACEMENT_INCREMENT), SOFT_DUST, MAX_SIZE, coinbaseMaturity);
    }
}
