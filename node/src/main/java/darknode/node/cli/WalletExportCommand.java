package darknode.node.cli;

import darknode.node.wallet.CoinWallet;
import darknode.node.wallet.KeyPath;
import darknode.node.wallet.Keychain;
import darknode.node.wallet.Purpose;
import darknode.node.wallet.WalletCoin;
import darknode.node.wallet.WalletFolder;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code darknode wallet export}. */
@Command(
        name = "export",
        description = "Show an account's public key, to watch it elsewhere, or after a warning a secret.",
        sortOptions = false,
        footer = {"%nExamples:", "  darknode wallet export DOGE", "  darknode wallet export DOGE --wif ADDRESS"})
final class WalletExportCommand implements Runnable {
    private static final String ACCOUNT_WARNING = "Whoever sees this can spend every coin of the account.";
    private static final String KEY_WARNING =
            "Whoever sees this can spend what the key holds and, with the account's public key, all of the account.";

    private final Output output;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(arity = "0..1", paramLabel = "ASSET", description = WalletCommand.ASSET)
    Optional<WalletCoin> coin = Optional.empty();

    @Option(names = "--segwit", description = "The BIP84 account, as a zpub or zprv.")
    boolean segwit;

    @Option(names = "--private", description = "The account's private key: an xprv or dgpv.")
    boolean secret;

    @Option(names = "--wif", paramLabel = "ADDRESS", description = "The private key of one address.")
    Optional<String> address = Optional.empty();

    @Option(names = "--refund-wif", paramLabel = "INDEX", description = "The private half of a refund key.")
    Optional<Integer> refund = Optional.empty();

    @Option(names = "--words", description = "The wallet's words. It takes no asset.")
    boolean words;

    @Mixin
    Consent consent = new Consent();

    @Mixin
    WalletOption place = new WalletOption();

    record Key(WalletCoin asset, String fingerprint, String path, String key) {}

    WalletExportCommand(Output output) {
        this.output = output;
    }

    @Override
    public void run() {
        long choices = Stream.of(segwit || secret, address.isPresent(), refund.isPresent(), words)
                .filter(chosen -> chosen)
                .count();
        if (choices > 1 || words == coin.isPresent()) {
            throw new ParameterException(
                    spec.commandLine(),
                    "give --words alone, or an asset and at most one of --private, --wif and --refund-wif");
        }
        if (words) {
            showWords(place.open().contents());
        } else if (address.isPresent() || refund.isPresent()) {
            showKey(coin.orElseThrow());
        } else {
            showAccount(
                    usage(() -> coin.orElseThrow().purpose(segwit)),
                    place.open().keys(coin.orElseThrow()));
        }
    }

    private void showWords(WalletFolder.Contents contents) {
        warn("Whoever sees the words can spend every coin of the wallet.");
        output.result(
                Map.of("words", contents.words().words(), "bip39Passphrase", contents.hasPassphrase()),
                WalletText.words(contents.words())
                        + (contents.hasPassphrase() ? "They need their BIP39 passphrase too, which is not kept." : ""));
    }

    private void showKey(WalletCoin chosen) {
        try (CoinWallet wallet = place.open(chosen)) {
            Keychain keys = wallet.keys();
            KeyPath path = usage(() -> refund.map(KeyPath::refund)
                            .or(() -> wallet.pathOf(keys.chain().recipient(address.orElseThrow()))))
                    .orElseThrow(() -> new CommandException("that is not one of this wallet's addresses"));
            warn(KEY_WARNING);
            show(keys, keys.name(path), keys.wif(path));
        }
    }

    private void showAccount(Purpose purpose, Keychain keys) {
        if (secret) {
            warn(ACCOUNT_WARNING);
        }
        show(keys, keys.name(purpose), secret ? keys.extendedPrivateKey(purpose) : keys.extendedPublicKey(purpose));
    }

    private void warn(String warning) {
        consent.obtain(output, warning, "Type yes to show it: ");
    }

    private void show(Keychain keys, String path, String key) {
        output.result(new Key(keys.coin(), keys.fingerprint(), path, key), key);
    }

    private <T> T usage(Supplier<T> check) {
        return Failures.usage(spec.commandLine(), check);
    }
}
