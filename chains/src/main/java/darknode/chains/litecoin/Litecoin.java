package darknode.chains.litecoin;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.Network;
import darknode.chains.bitcoin.CoreAdapter;
import darknode.chains.bitcoin.Dialect;
import darknode.chains.bitcoin.ForkRules;
import darknode.chains.bitcoin.Signing;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.RelayPolicy;
import darknode.chains.utxo.ScriptSupport;
import darknode.chains.utxo.UtxoRules;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Litecoin. Coins reach the bridge from MWEB as peg-outs, and are never paid into it. */
public final class Litecoin extends CoreAdapter {
    // That of P2PKH, the dearest type to spend.
    private static final Amount DUST = Amount.of(5460);
    // Litecoin Core replaces a transaction only if its operator asks for that, so a replacement would not spread.
    private static final RelayPolicy POLICY =
            new RelayPolicy(new FeeRate(1000), Optional.empty(), DUST, 100_000, 100).withPegOutMaturity(6);
    private static final Map<Network, Bytes32> GENESIS = Map.of(
            Network.MAINNET, Bytes32.fromHex("12a765e31ffd4059bada1e25190f6e98c99d9714d334efa41a195a7e7e04bfe2"),
            Network.TESTNET, Bytes32.fromHex("4966625a4b2851d9fdee139e56211a0d88575f59ed816ff5e6a63deb4e3e29a0"));
    private static final Dialect DIALECT = new Dialect() {
        @Override
        public boolean isReadable(Bytes raw) {
            return !MwebFormat.liesWithinMweb(raw);
        }
    };

    public Litecoin() {
        super("LTC", "Litecoin", Duration.ofHours(1), DIALECT);
    }

    @Override
    public boolean hasMetItsNode() {
        return true;
    }

    @Override
    public UtxoRules rules(Network network) {
        return new ForkRules(
                LitecoinAddresses.of(network), POLICY, new MwebFormat(), Signing.SEGWIT, ScriptSupport.TAPROOT);
    }

    @Override
    public Optional<Bytes32> genesis(Network network) {
        return Optional.ofNullable(GENESIS.get(network));
    }
}
