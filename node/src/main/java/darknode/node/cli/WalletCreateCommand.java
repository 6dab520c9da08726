package darknode.node.cli;

import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.node.keys.HiddenPrompt;
import darknode.node.keys.Passphrase;
import darknode.node.keys.SealedFolder;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

    // A flag. It takes a value only to refuse it, without repeating it.
    @Option(
            names = "--bip39-passphrase",
            arity = "0..1",
            fallbackValue = "",
            hideParamSyntax = true,
            paramLabel = "",
            description = "Ask for a passphrase that belongs with the words, and is needed to restore them.")
    Optional<String> askBip39 = Optional.empty();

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
            WalletFolder wallet = create(usage(() -> Mnemonic.random(length, new SecureRandom())), Instant.now(), nodes);
            report(
                    wallet,
                    Optional.of(wallet.origin().words().words()),
                    "%s\nWrite these words down in order, and keep them off any computer. Whoever has them has the coins,\nand nothing else can bring a lost wallet back.%s"
                            .formatted(
                                    WalletText.words(wallet.origin().words()),
                                    wallet.origin().hasPassphrase() ? " They need their BIP39 passphrase too." : ""));
        }
    }

    @Command(name = "restore", description = "Make a wallet from its BIP39 words.", sortOptions = false)
    static final class Restore extends WalletCreateCommand {
        private static final int MAX_LINES = 100;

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
            String text = wordsFile.map(ClientOptions::read).orElseGet(this::askForWords);
            WalletFolder wallet = create(usage(() -> Mnemonic.parse(text)), born, nodes);
            List<String> fromTheStart = new ArrayList<>();
            for (WalletCoin coin : WalletCoin.values()) {
                try (CoinWallet opened = wallet.coin(coin, InstantSource.system())) {
                    scan.applyTo(opened);
                }
                if (scan.birthday(coin).isEmpty() && wallet.origin().network() != Network.REGTEST) {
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

        // It reads on to an empty line, so that no line of a pasted list is left for the next prompt or the shell.
        private String askForWords() {
            String first = HiddenPrompt.ask("Type or paste the words, which are not shown. End with an empty line: ")
                    .orElseThrow(() -> mistake("give the words with --words-file, or run this in a terminal"));
            return Stream.concat(
                            Stream.of(first),
                            Stream.generate(() -> HiddenPrompt.ask("More words, or an empty line: ").orElse(""))
                                    .limit(MAX_LINES)
                                    .takeWhile(line -> !line.isBlank()))
                    .collect(Collectors.joining("\n"));
        }
    }

    /** Before any question is asked. Returns the local network's nodes. */
    final Map<WalletCoin, Endpoint> checkOptions() {
        if (!stray.isEmpty() && stray.getFirst().startsWith("--")) {
            throw mistake("Unknown option: '" + stray.getFirst().replaceFirst("(?s)=.*", "") + "'");
        }
        if (!stray.isEmpty() || !askBip39.orElse("").isEmpty()) {
            throw mistake("words and passphrases are never arguments, which other users can see and the shell"
                    + " remembers. Run this without them, and it asks");
        }
        if (dir.isPresent() && network.orElse(Network.REGTEST) != Network.REGTEST) {
            throw mistake("a local network is regtest");
        }
        SealedFolder.requireVacant(place.folder);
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
        WalletFolder.Origin origin = new WalletFolder.Origin(
                network.orElse(dir.isPresent() ? Network.REGTEST : Network.MAINNET),
                born,
                words,
                usage(() -> words.seed(bip39)));
        WalletFolder wallet = WalletFolder.create(
                place.folder, origin, Passphrase.chooseForWallet(place.passphraseFile), new SecureRandom());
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
                wallet.origin().network().toString(),
                wallet.keys(WalletCoin.BTC).fingerprint(),
                addresses,
                words);
        StringBuilder text = new StringBuilder("Made a %s wallet in %s, with the fingerprint %s. Its first addresses:\n"
                .formatted(result.network(), result.wallet(), result.fingerprint()));
        addresses.forEach((coin, address) -> text.append("  %-5s %s\n".formatted(coin, address)));
        output.result(result, text + "\n" + advice);
    }

    final <T> T usage(Supplier<T> check) {
        return Failures.usage(spec.commandLine(), check);
    }

    final ParameterException mistake(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    private String bip39Passphrase() {
        if (bip39File.isEmpty() && askBip39.isEmpty()) {
            return "";
        }
        String passphrase = bip39File
                .map(file -> ClientOptions.read(file).replaceFirst("\n+\\z", ""))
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
