package darknode.chains.bitcoincash;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.chains.Network;
import darknode.chains.bitcoin.CoreAdapter;
import darknode.chains.bitcoin.Fork;
import darknode.chains.bitcoin.ForkRules;
import darknode.chains.bitcoin.PlainFormat;
import darknode.chains.bitcoin.Signing;
import darknode.chains.bitcoin.Split;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.RelayPolicy;
import darknode.chains.utxo.ScriptSupport;
import darknode.chains.utxo.UtxoRules;
import java.time.Duration;
import java.util.Optional;

/** Bitcoin Cash. Its test network is testnet3; testnet4 and chipnet differ only in their first block. */
public final class BitcoinCash extends CoreAdapter {
    // That of P2SH32, the largest output.
    private static final Amount DUST = Amount.of(576);
    private static final RelayPolicy POLICY =
            new RelayPolicy(new FeeRate(1000), Optional.empty(), DUST, 100_000, 100).withoutChildPaysForParent();

    public BitcoinCash() {
        super("BCH", "BitcoinCash", Duration.ofHours(6), new CashDialect());
    }

    @Override
    public UtxoRules rules(Network network) {
        return new ForkRules(
                CashAddresses.of(network),
                POLICY,
                new PlainFormat(Fork.HeaderSuffix.NONE),
                Signing.FORK_ID,
                ScriptSupport.RELATIVE_LOCKS);
    }

    @Override
    public Optional<Bytes32> genesis(Network network) {
        return switch (network) {
            case MAINNET -> Optional.of(Split.MAINNET.genesis());
            case TESTNET -> Optional.of(Split.TESTNET.genesis());
            case REGTEST -> Optional.empty();
        };
    }
}
