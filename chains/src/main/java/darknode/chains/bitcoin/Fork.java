package darknode.chains.bitcoin;

import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.chains.Network;
import darknode.chains.utxo.RelayPolicy;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * What sets one Bitcoin-like chain apart.
 *
 * @param longestGap how long the main network can go without a block before its node counts as stalled
 */
public record Fork(
        String asset, String chain, Duration longestGap, HeaderSuffix headerSuffix, Map<Network, Parameters> networks) {

    /** Every fork counts in hundred-millionths. */
    public static final int DECIMALS = 8;

    /**
     * One network of a fork.
     *
     * @param genesis its first block, unless that is left to the founders
     * @param keyHashPrefix the version byte of P2PKH addresses
     * @param scriptHashPrefix the version byte of P2SH addresses
     * @param segwitPrefix the start of Bech32 addresses; empty where there is no segwit
     */
    public record Parameters(
            Optional<Bytes32> genesis,
            int keyHashPrefix,
            int scriptHashPrefix,
            Optional<String> segwitPrefix,
            RelayPolicy policy) {

        boolean hasSegwit() {
            return segwitPrefix.isPresent();
        }
    }

    /** Whatever a chain puts between a block's 80-byte header and its transactions. */
    public interface HeaderSuffix {
        HeaderSuffix NONE = (_, _) -> {};

        void skip(int blockVersion, WireReader in);
    }

    Parameters on(Network network) {
        Parameters parameters = networks.get(network);
        if (parameters == null) {
            throw new DecodeException(chain + " has no " + network);
        }
        return parameters;
    }
}
