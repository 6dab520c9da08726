package darknode.node.cli;

import darknode.node.keys.Passphrase;
import darknode.node.wallet.CoinWallet;
import darknode.node.wallet.WalletCoin;
import darknode.node.wallet.WalletFolder;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Optional;
import picocli.CommandLine.Option;

/** Which wallet a command opens. */
final class WalletOption {
    static final String USUAL_FOLDER = "${env:DARKNODE_WALLET:-wallet}";

    @Option(
            names = "--wallet",
            paramLabel = "DIR",
            defaultValue = USUAL_FOLDER,
            description = "The wallet's folder (default: $DARKNODE_WALLET, or wallet).")
    Path folder = Path.of("");

    @Option(names = "--passphrase-file", paramLabel = "FILE", description = "Holds the wallet's passphrase.")
    Optional<Path> passphraseFile = Optional.empty();

    WalletFolder open() {
        return open(folder, passphraseFile);
    }

    CoinWallet open(WalletCoin coin) {
        return open().coin(coin, InstantSource.system());
    }

    static WalletFolder open(Path folder, Optional<Path> passphraseFile) {
        if (!WalletFolder.exists(folder)) {
            throw new CommandException("there is no wallet in " + folder.toAbsolutePath()
                    + "; make one with 'darknode wallet new' or 'darknode wallet restore', or name it with --wallet");
        }
        return WalletFolder.open(folder, Passphrase.ofWallet(passphraseFile));
    }
}
