package darknode.node.simulation.chain;

import darknode.base.Bytes;
import darknode.chains.account.Account;
import org.bitcoinj.base.Bech32;

/**
 * Where a burn or a lock says that it goes.
 *
 * @param chain empty for the asset's own
 */
public record Route(Bytes to, String chain, Bytes payload) {
    /** A plain burn, which names no chain. */
    public static Route home(Bytes to) {
        return new Route(to, "", Bytes.EMPTY);
    }

    public static Route to(String chain, String recipient) {
        return new Route(Bytes.utf8(recipient), chain, Bytes.EMPTY);
    }

    public static String bech32(String prefix, Account account) {
        return Bech32.encodeBytes(
                Bech32.Encoding.BECH32, prefix, account.bytes().toArray());
    }

    public Route carrying(Bytes data) {
        return new Route(to, chain, data);
    }
}
