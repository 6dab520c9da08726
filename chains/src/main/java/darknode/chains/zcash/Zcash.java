package darknode.chains.zcash;

import darknode.base.Bytes32;
import darknode.chains.Network;
import darknode.chains.bitcoin.CoreAdapter;
import darknode.chains.utxo.UtxoRules;
import java.time.Duration;
import java.util.Optional;

/** Zcash, through Zebra. Coins may come from a shielded pool, and are paid to transparent addresses only. */
public final class Zcash extends CoreAdapter {
    public Zcash() {
        super("ZEC", "Zcash", Duration.ofHours(1), new ZebraDialect());
    }

    @Override
    public UtxoRules rules(Network network) {
        return new ZcashRules(ZcashAddresses.of(network));
    }

    // Zebra calls regtest "test", so there too it is the first block that names the network.
    @Override
    public Optional<Bytes32> genesis(Network network) {
        return Optional.of(Bytes32.fromHex(
                switch (network) {
                    case MAINNET -> "00040fe8ec8471911baa1db1266ea15dd06b4a8a5c453883c000b031973dce08";
                    case TESTNET -> "05a60a92d99d85997cce3b87616c089f6124d7342af37106edc76126334a2c38";
                    case REGTEST -> "029f11d80ef9765602235e1bc9727e3eb6ba20839319f761fee920d63401e327";
                }));
    }
}
