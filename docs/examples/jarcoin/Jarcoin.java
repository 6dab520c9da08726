package example;

import darknode.base.Amount;
import darknode.chains.Network;
import darknode.chains.bitcoin.Fork;
import darknode.chains.bitcoin.ForkAdapter;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.RelayPolicy;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** A made-up coin without segwit or replacement, which Litecoin Core's regtest network can stand in for. */
public final class Jarcoin extends ForkAdapter {
    private static final RelayPolicy POLICY =
            new RelayPolicy(new FeeRate(1000), Optional.empty(), Amount.of(5460), 100_000, 100);

    // With no first block here, the founders pin the one that their node has.
    private static final Fork.Parameters REGTEST =
            new Fork.Parameters(Optional.empty(), 111, 58, Optional.empty(), POLICY);

    public Jarcoin() {
        super(new Fork(
                "JAR", "Jarcoin", Duration.ofHours(1), Fork.HeaderSuffix.NONE, Map.of(Network.REGTEST, REGTEST)));
    }
}
