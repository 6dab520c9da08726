package darknode.chains.bitcoin;

import darknode.base.Amount;
import darknode.chains.Network;
import darknode.chains.bitcoin.Fork.HeaderSuffix;
import darknode.chains.bitcoin.Fork.Parameters;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.RelayPolicy;
import darknode.chains.utxo.ScriptSupport;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Bitcoin. Its test network is testnet3; testnet4 and signet differ only in their first block. */
public final class Bitcoin extends ForkAdapter {
    // Core 30 relays a tenth of this rate, but older peers and miners do not.
    private static final FeeRate ONE_PER_BYTE = new FeeRate(1000);
    // That of P2PKH, the dearest type to spend.
    private static final Amount DUST = Amount.of(546);
    private static final RelayPolicy POLICY =
            new RelayPolicy(ONE_PER_BYTE, Optional.of(ONE_PER_BYTE), DUST, 100_000, 100);

    private static final Map<Network, Parameters> NETWORKS = Map.of(
            Network.MAINNET, new Parameters(Optional.of(Split.MAINNET.genesis()), 0, 5, Optional.of("bc"), POLICY),
            Network.TESTNET, new Parameters(Optional.of(Split.TESTNET.genesis()), 111, 196, Optional.of("tb"), POLICY),
            Network.REGTEST, new Parameters(Optional.empty(), 111, 196, Optional.of("bcrt"), POLICY));

    public Bitcoin() {
        super(new Fork("BTC", "Bitcoin", Duration.ofHours(3), HeaderSuffix.NONE, NETWORKS), Split.BITCOIN_SIDE);
    }

    @Override
    protected ScriptSupport scripts() {
        return ScriptSupport.TAPROOT;
    }
}
