package darknode.chains.bitcoin;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.chains.Network;
import darknode.chains.bitcoin.Fork.HeaderSuffix;
import darknode.chains.bitcoin.Fork.Parameters;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.RelayPolicy;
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

    private static final Bytes32 MAIN_GENESIS =
            Bytes32.fromHex("000000000019d6689c085ae165831e934ff763ae46a2a6c172b3f1b60a8ce26f");
    private static final Bytes32 TEST_GENESIS =
            Bytes32.fromHex("000000000933ea01ad0ee984209779baaec3ced90fa3f408719526f8d77f4943");

    private static final Map<Network, Parameters> NETWORKS = Map.of(
            Network.MAINNET, new Parameters(Optional.of(MAIN_GENESIS), 0, 5, Optional.of("bc"), POLICY),
            Network.TESTNET, new Parameters(Optional.of(TEST_GENESIS), 111, 196, Optional.of("tb"), POLICY),
            Network.REGTEST, new Parameters(Optional.empty(), 111, 196, Optional.of("bcrt"), POLICY));

    public Bitcoin() {
        super(new Fork("BTC", "Bitcoin", Duration.ofHours(3), HeaderSuffix.NONE, NETWORKS));
    }
}
