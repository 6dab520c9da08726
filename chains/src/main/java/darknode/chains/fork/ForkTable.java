package darknode.chains.fork;

import darknode.base.Bytes32;
import darknode.base.Encoder;
import darknode.chains.utxo.RelayPolicy;
import darknode.chains.utxo.UtxoAdapter;
import java.time.Duration;
import java.util.Optional;

/**
 * One network of a chain that keeps Bitcoin's blocks, transactions, signature hashes and RPC.
 *
 * @param asset the coin's symbol, as in selectors
 * @param chain the chain's name, as in selectors
 * @param genesis the hash of its first block
 * @param keyHashPrefix the version byte of P2PKH addresses
 * @param scriptHashPrefix the version byte of P2SH addresses
 * @param segwitPrefix what Bech32 addresses start with; empty where there is no segwit
 * @param longestGap how long a main network can go without a block before its node counts as stalled
 */
public record ForkTable(
        String asset,
        String chain,
        int decimals,
        Bytes32 genesis,
        int keyHashPrefix,
        int scriptHashPrefix,
        Optional<String> segwitPrefix,
        RelayPolicy policy,
        Duration longestGap) {
    /** Bitcoin's own number. A chain with more has changed how its nodes write amounts, and needs an adapter. */
    public static final int MAX_DECIMALS = 8;

    /** The table behind an adapter, if it was made from one. */
    public static Optional<ForkTable> of(UtxoAdapter adapter) {
        return adapter instanceof TableAdapter(ForkTable table) ? Optional.of(table) : Optional.empty();
    }

    public ForkTable {
        if (decimals < 0 || decimals > MAX_DECIMALS) {
            throw new IllegalArgumentException("a fork has 0 to " + MAX_DECIMALS + " decimals");
        }
        if (keyHashPrefix == scriptHashPrefix) {
            throw new IllegalArgumentException("P2PKH and P2SH addresses cannot have the same prefix");
        }
    }

    /** It answers with this table for whichever network it is asked about. */
    public UtxoAdapter adapter() {
        return new TableAdapter(this);
    }

    public void write(Encoder out) {
        out.text(asset)
                .text(chain)
                .number(decimals)
                .bytes32(genesis)
                .number(keyHashPrefix)
                .number(scriptHashPrefix)
                .optional(segwitPrefix, (prefix, field) -> field.text(prefix))
                .number(policy.minimumRate().perKilobyte())
                .optional(policy.replacementIncrement(), (rate, field) -> field.number(rate.perKilobyte()))
                .amount(policy.dust())
                .number(policy.maxVirtualSize())
                .number(policy.coinbaseMaturity())
                .number(longestGap.toMillis());
    }
}
