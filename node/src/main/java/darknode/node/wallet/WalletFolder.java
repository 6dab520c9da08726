package darknode.node.wallet;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.chains.Network;
import darknode.node.keys.Passphrase;
import darknode.node.keys.SealedFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.random.RandomGenerator;

/** An open wallet: its seed in {@code wallet.key}, and beside it a file for each coin. All of it is encrypted. */
public final class WalletFolder {
    private static final String SEED_FILE = "wallet.key";
    private static final int VERSION = 1;
    private static final int SEED_SIZE = 64;
    private static final int MAX_TEXT = 1000;

    private final Path folder;
    private final SealedFolder files;
    private final Contents contents;

    /**
     * What a wallet is made from.
     *
     * @param seed follows from the words and their passphrase, which is not kept
     * @param born the epoch if it is not known
     */
    public record Contents(Network network, Instant born, Mnemonic words, Bytes seed) {
        private static Contents read(Decoder in) {
            return new Contents(
                    Network.parse(in.text(MAX_TEXT)), in.time(), Mnemonic.parse(in.text(MAX_TEXT)), in.raw(SEED_SIZE));
        }

        private Bytes encode() {
            return Encoder.version(VERSION)
                    .text(network.toString())
                    .time(born)
                    .text(String.join(" ", words.words()))
                    .raw(seed)
                    .toBytes();
        }

        public boolean hasPassphrase() {
            return !words.seed("").equals(seed);
        }

        @Override
        public String toString() {
            return "Contents[" + network + "]";
        }
    }

    private WalletFolder(Path folder, SealedFolder files, Contents contents) {
        this.folder = folder;
        this.files = files;
        this.contents = contents;
    }

    public static boolean exists(Path folder) {
        return Files.exists(folder.resolve(SEED_FILE));
    }

    /** Refuses a folder that holds a wallet, what is left of one, or a node's keys. */
    public static void requireVacant(Path folder) {
        SealedFolder.requireVacant(folder);
        for (WalletCoin coin : WalletCoin.values()) {
            if (Files.exists(CoinFile.path(folder, coin))) {
                throw new WalletException(CoinFile.path(folder, coin)
                        + " is left from another wallet; move it away, or choose another folder");
            }
        }
    }

    public static WalletFolder create(Path folder, Contents contents, Passphrase passphrase, RandomGenerator random) {
        requireVacant(folder);
        return new WalletFolder(
                folder, SealedFolder.create(folder, SEED_FILE, contents.encode(), passphrase, random), contents);
    }

    public static WalletFolder open(Path folder, Passphrase passphrase) {
        SealedFolder files = SealedFolder.open(folder, SEED_FILE, passphrase);
        try {
            return new WalletFolder(folder, files, Decoder.decode(files.secret(), VERSION, Contents::read));
        } catch (DecodeException e) {
            throw new WalletException("cannot read " + folder.resolve(SEED_FILE) + ": " + e.getMessage(), e);
        }
    }

    public Contents contents() {
        return contents;
    }

    public Keychain keys(WalletCoin coin) {
        return new Keychain(contents.seed(), coin, contents.network());
    }

    /** No other command can use the coin until the result is closed. */
    public CoinWallet coin(WalletCoin coin, InstantSource clock) {
        return new CoinWallet(keys(coin), CoinFile.lock(files, folder, coin, Birthday.at(contents.born())), clock);
    }

    public void changePassphrase(Passphrase next) {
        files.changePassphrase(next);
    }
}
