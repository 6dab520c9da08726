package darknode.node.cli;

import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.node.config.InputFile;
import darknode.node.keys.HiddenPrompt;
import darknode.node.keys.Passphrase;
import darknode.node.localnet.LocalNetwork;
import darknode.node.wallet.CoinWallet;
import darknode.node.wallet.KeyPath;
import darknode.node.wallet.Mnemonic;
import darknode.node.wallet.Purpose;
import darknode.node.wallet.WalletCoin;
import darknode.node.wallet.WalletFolder;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

/** {@code darknode wallet new} and {@code restore}. */
abstract class WalletCreateCommand implements Runnable {
    final Output output;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    WalletOption place = new WalletOption();

    @Option(names = "--network", paramLabel = "NETWORK", description = "mainnet (default), testnet or regtest.")
    Optional<Network> network = Optional.empty();

    @Option(names = "--dir", paramLabel = "DIR", description = "Use the chains of the local network in this folder.")
    Optional<Path> dir = Optional.empty();

    @Option(
            names = "--ask-bip39-passphrase",
            description = "Ask for a passphrase that belongs with the words, and is needed to restore them.")
    boolean askBip39;

    @Option(names = "--bip39-passphrase-file", paramLabel = "FILE", description = "Holds that passphrase instead.")
    Optional<Path> bip39File = Optional.empty();

    // Caught here, since the usual complaint about stray arguments would repeat them.
    @Unmatched
    List<String> stray = new ArrayList<>();

    record Result(
            String wallet,
            String network,
            String fingerprint,
            Map<WalletCoin, Address> addresses,
            Address segwitAddress,
            Optional<List<String>> words) {}

    private WalletCreateCommand(Output output) {
        this.output = output;
    }

    @Command(name = "new", description = "Make a wallet, and show its words.", sortOptions = false)
    static final class New extends WalletCreateCommand {
        @Option(names = "--length", paramLabel = "WORDS", description = "12 (default), 15, 18, 21 or 24.")
        int length = 12;

        New(Output output) {
            super(output);
        }

        @Override
        public void run() {
            Map<WalletCoin, Endpoint> nodes = checkOptions();
            WalletFolder wallet =
                    create(usage(() -> Mnemonic.random(length, new SecureRandom())), Instant.now(), nodes);
            report(
                    wallet,
                    Optional.of(wallet.contents().words().words()),
                    "%s\nWrite these words down in order, and keep them off any computer. Whoever has them has the coins,\nand nothing else can bring a lost wallet back.%s"
                            .formatted(
                                    WalletText.words(wallet.contents().words()),
                                    wallet.contents().hasPassphrase() ? " They need their BIP39 passphrase too." : ""));
        }
    }

    @Command(name = "restore", description = "Make a wallet from its BIP39 words.", sortOptions = false)
    static final class Restore extends WalletCreateCommand {
        private static final int MAX_LINES = 200;

        @Option(names = "--words-file", paramLabel = "FILE", description = "Holds the words (default: ask).")
        Optional<Path> wordsFile = Optional.empty();

        @Mixin
        WalletScanOptions scan = new WalletScanOptions();

        Restore(Output output) {
            super(output);
        }

        @Override
        public void run() {
            Map<WalletCoin, Endpoint> nodes = checkOptions();
            Instant born = usage(scan::checked).time().orElse(Instant.EPOCH);
            String text = wordsFile.map(InputFile::read).orElseGet(this::askForWords);
            WalletFolder wallet = create(usage(() -> Mnemonic.parse(text)), born, nodes);
            List<String> fromTheStart = new ArrayList<>();
            for (WalletCoin coin : WalletCoin.values()) {
                try (CoinWallet opened = wallet.coin(coin, InstantSource.system())) {
                    scan.applyTo(opened);
                }
                if (scan.birthday(coin).isEmpty() && wallet.contents().network() != Network.REGTEST) {
                    fromTheStart.add(coin.name());
                }
            }
            report(
                    wallet,
                    Optional.empty(),
                    "'darknode wallet balance' finds its coins."
                            + (fromTheStart.isEmpty()
                                    ? ""
                                    : " It reads all of " + String.join(" and ", fromTheStart)
                                            + ", which can take days;\n'darknode wallet rescan ASSET --since DATE' starts later."));
        }

        // A pasted list may hold empty lines, so none ends it:
        // the rest would answer the next question, or go to the shell.
        private String askForWords() {
            Optional<String> line = HiddenPrompt.ask("Type or paste the words, which are not shown: ");
            if (line.isEmpty()) {
                throw mistake("give the words with --words-file, or run this in a terminal");
            }
            List<String> lines = new ArrayList<>();
            while (line.isPresent() && !line.get().strip().equalsIgnoreCase("done") && lines.size() < MAX_LINES) {
                lines.add(line.get());
                line = HiddenPrompt.ask("More words, or type done: ");
            }
            return String.join("\n", lines);
        }
    }

    /** Before any question is asked. Returns the local network's nodes. */
    final Map<WalletCoin, Endpoint> checkOptions() {
        if (!stray.isEmpty() && stray.getFirst().startsWith("--")) {
            throw mistake("Unknown option: '" + stray.getFirst().replaceFirst("(?s)=.*", "") + "'");
        }
        if (!stray.isEmpty()) {
            throw mistake("words and passphrases are never arguments, which other users can see and the shell"
                    + " remembers. Run this without them, and it asks");
        }
        if (dir.isPresent() && network.orElse(Network.REGTEST) != Network.REGTEST) {
            throw mistake("a local network is regtest");
        }
        WalletFolder.requireVacant(place.folder);
        Map<WalletCoin, Endpoint> nodes = new EnumMap<>(WalletCoin.class);
        dir.map(LocalNetwork::in).map(LocalNetwork::description).ifPresent(local -> {
            for (WalletCoin coin : WalletCoin.values()) {
                Optional.ofNullable(local.assets().get(coin.name()))
                        .ifPresent(asset -> nodes.put(coin, Endpoint.of(asset.rpc())));
            }
        });
        return nodes;
    }

    final WalletFolder create(Mnemonic words, Instant born, Map<WalletCoin, Endpoint> nodes) {
        String bip39 = bip39Passphrase();
        WalletFolder.Contents contents = new WalletFolder.Contents(
                network.orElse(dir.isPresent() ? Network.REGTEST : Network.MAINNET),
                born,
                words,
                usage(() -> words.seed(bip39)));
        WalletFolder wallet = WalletFolder.create(
                place.folder, contents, Passphrase.chooseForWallet(place.passphraseFile), new SecureRandom());
        nodes.forEach((coin, endpoint) -> {
            try (CoinWallet opened = wallet.coin(coin, InstantSource.system())) {
                opened.remember(endpoint);
            }
        });
        return wallet;
    }

    final void report(WalletFolder wallet, Optional<List<String>> words, String advice) {
        Map<WalletCoin, Address> addresses = new EnumMap<>(WalletCoin.class);
        for (WalletCoin coin : WalletCoin.values()) {
            addresses.put(coin, wallet.keys(coin).address(new KeyPath(Purpose.LEGACY, KeyPath.Branch.RECEIVE, 0)));
        }
        Result result = new Result(
                place.folder.toAbsolutePath().toString(),
                wallet.contents().network().toString(),
                wallet.keys(WalletCoin.BTC).fingerprint(),
                addresses,
                wallet.keys(WalletCoin.BTC).address(new KeyPath(Purpose.SEGWIT, KeyPath.Branch.RECEIVE, 0)),
                words);
        StringBuilder text = new StringBuilder("Made a %s wallet in %s, with the fingerprint %s. Its first addresses:\n"
                .formatted(result.network(), result.wallet(), result.fingerprint()));
        addresses.forEach((coin, address) -> text.append("  %-5s %s%s\n"
                .formatted(coin, address, coin == WalletCoin.BTC ? " or " + result.segwitAddress() : "")));
        output.result(result, text + "\n" + advice);
    }

    final <T> T usage(Supplier<T> check) {
        return Failures.usage(spec.commandLine(), check);
    }

    final ParameterException mistake(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    private String bip39Passphrase() {
        if (bip39File.isEmpty() && !askBip39) {
            return "";
        }
        String passphrase = bip39File
                .map(file -> InputFile.read(file).replaceFirst("\n+\\z", ""))
                .or(() -> HiddenPrompt.askTwice("BIP39 passphrase: "))
                .orElseThrow(() -> mistake("there is no terminal to ask on; use --bip39-passphrase-file"));
        // Any text gives some wallet, so a slip would show only as missing coins.
        if (passphrase.isEmpty() || passphrase.contains("\n")) {
            throw mistake("the BIP39 passphrase must be one line, and not an empty one");
        }
        if (passphrase.matches("(?s)[\\s\\p{Z}].*|.*[\\s\\p{Z}]")) {
            output.progress("The BIP39 passphrase begins or ends with a space, which counts as part of it.");
        }
        return passphrase;
    }
}
