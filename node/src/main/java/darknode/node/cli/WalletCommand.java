package darknode.node.cli;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.chains.address.Address;
import darknode.node.cli.WalletText.Holdings;
import darknode.node.keys.Passphrase;
import darknode.node.wallet.Activity;
import darknode.node.wallet.CoinWallet;
import darknode.node.wallet.KeyPath;
import darknode.node.wallet.Keychain;
import darknode.node.wallet.NodeLink;
import darknode.node.wallet.Purpose;
import darknode.node.wallet.WalletCoin;
import darknode.node.wallet.WalletFolder;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code darknode wallet}. */
@Command(
        name = "wallet",
        description = "Hold, receive and send your own BTC and DOGE. It needs a chain node, and no darknode.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            WalletCreateCommand.New.class,
            WalletCreateCommand.Restore.class,
            WalletSendCommand.class,
            WalletExportCommand.class
        },
        footer = {
            "%nThe passphrase comes from --passphrase-file, $DARKNODE_WALLET_PASSPHRASE or a prompt.",
            "%nExamples:",
            "  darknode wallet new",
            "  darknode wallet address DOGE --qr",
            "  darknode wallet balance DOGE --rpc http://127.0.0.1:22555 --cookie FILE",
            "  darknode wallet send DOGE ADDRESS 25"
        })
final class WalletCommand {
    static final String ASSET = "BTC or DOGE.";

    private final Output output;

    @Spec
    CommandSpec spec = CommandSpec.create();

    WalletCommand(Output output) {
        this.output = output;
    }

    @Command(name = "address", description = "Show an address to be paid at. It asks no node.")
    void address(
            @Parameters(paramLabel = "ASSET", description = ASSET) WalletCoin coin,
            @Option(names = "--new", description = "Another one, even if the last is unpaid.") boolean another,
            @Option(names = "--segwit", description = "A bc1q address (BIP84), which is cheaper to spend from.")
                    boolean segwit,
            @Option(names = "--qr", description = "Show it as a QR code too.") boolean qr,
            @Mixin WalletOption place) {
        Purpose purpose = usage("address", () -> coin.purpose(segwit));
        try (CoinWallet wallet = place.open(coin)) {
            KeyPath path = another ? wallet.anotherReceivingKey(purpose) : wallet.receivingKey(purpose);
            Address address = wallet.keys().address(path);
            String link = Invitation.link(wallet.keys().chain().coin(), address.text());
            output.result(
                    Map.of(
                            "asset",
                            coin,
                            "address",
                            address,
                            "path",
                            wallet.keys().name(path),
                            "link",
                            link),
                    (qr ? QrCode.of(link) : "") + address);
        }
    }

    @Command(name = "balance", description = "Read the new blocks, and show what the wallet holds.")
    void balance(
            @Parameters(
                            arity = "0..1",
                            paramLabel = "ASSET",
                            description = "BTC or DOGE (default: each that has a node).")
                    Optional<WalletCoin> only,
            @Mixin CoinNodeOptions node,
            @Mixin WalletOption place) {
        if (only.isEmpty() && node.url.isPresent()) {
            throw mistake("balance", "say which coin --rpc is for, as in 'darknode wallet balance BTC --rpc URL'");
        }
        WalletFolder folder = place.open();
        List<Holdings> found = new ArrayList<>();
        for (WalletCoin coin : only.map(List::of).orElse(List.of(WalletCoin.values()))) {
            try (CoinWallet wallet = folder.coin(coin, InstantSource.system())) {
                if (only.isPresent()
                        || node.find(coin.name(), wallet.endpoint()).isPresent()) {
                    found.add(Holdings.of(wallet, update(wallet, node)));
                }
            }
        }
        if (found.isEmpty()) {
            throw node.missing("BTC or DOGE");
        }
        show(found);
    }

    @Command(name = "history", description = "Read the new blocks, and list payments, the newest first.")
    void history(
            @Parameters(paramLabel = "ASSET", description = ASSET) WalletCoin coin,
            @Option(
                            names = "--limit",
                            defaultValue = "50",
                            paramLabel = "COUNT",
                            description = "How many (default: 50).")
                    int limit,
            @Mixin CoinNodeOptions node,
            @Mixin WalletOption place) {
        if (limit < 1) {
            throw mistake("history", "--limit must be at least 1");
        }
        try (CoinWallet wallet = place.open(coin)) {
            boolean whole = update(wallet, node);
            List<Activity> all = wallet.history();
            List<WalletText.Line> lines = all.stream()
                    .limit(limit)
                    .map(activity -> WalletText.line(activity, wallet))
                    .toList();
            output.result(
                    Map.of("asset", coin, "transactions", lines, "total", all.size(), "wholeMempool", whole),
                    lines.stream()
                                    .map(line -> WalletText.describe(
                                            line, wallet.keys().chain()))
                                    .collect(Collectors.joining("\n"))
                            + (all.isEmpty()
                                    ? "No payments yet. 'darknode wallet address " + coin + "' shows where to pay.\n"
                                    : "")
                            + (all.size() > limit ? "\n--limit " + all.size() + " shows the older ones too.\n" : "")
                            + WalletText.caveat(whole));
        }
    }

    @Command(name = "refund-key", description = "Show a public key for 'darknode mint --refund-key'.")
    void refundKey(
            @Parameters(paramLabel = "ASSET", description = ASSET) WalletCoin coin,
            @Option(
                            names = "--index",
                            paramLabel = "NUMBER",
                            description = "Another number gives another key (default: 0).")
                    int index,
            @Mixin WalletOption place) {
        KeyPath path = usage("refund-key", () -> KeyPath.refund(index));
        Keychain keys = place.open().keys(coin);
        PublicKey key = keys.key(path).publicKey();
        output.result(Map.of("asset", coin, "refundKey", key, "path", keys.name(path)), key.toString());
    }

    @Command(name = "rescan", description = "Read the chain again, from the birthday or from where you say.")
    void rescan(
            @Parameters(paramLabel = "ASSET", description = ASSET) WalletCoin coin,
            @Mixin WalletScanOptions scan,
            @Mixin CoinNodeOptions node,
            @Mixin WalletOption place) {
        usage("rescan", scan::checked);
        try (CoinWallet wallet = place.open(coin)) {
            scan.applyTo(wallet);
            show(List.of(Holdings.of(wallet, update(wallet, node))));
        }
    }

    @Command(name = "abandon", description = "Give up a stalled payment, and free its coins.")
    void abandon(
            @Parameters(index = "0", paramLabel = "ASSET", description = ASSET) WalletCoin coin,
            @Parameters(index = "1", paramLabel = "TXID", description = "The payment.") Bytes32 txid,
            @Mixin Consent consent,
            @Mixin CoinNodeOptions node,
            @Mixin WalletOption place) {
        try (CoinWallet wallet = place.open(coin);
                NodeLink link = node.connect(wallet)) {
            wallet.update(link, output::progress);
            wallet.requireStalled(txid);
            consent.obtain(
                    output,
                    "Another node may still hold this payment. It can be mined until one of its coins is spent.",
                    "Type yes to abandon it: ");
            wallet.abandon(txid);
            output.result(Map.of("abandoned", txid), "Abandoned " + txid);
        }
    }

    @Command(
            name = "passwd",
            description = "Change the passphrase. The new one comes from a file, $DARKNODE_NEW_PASSPHRASE or a prompt.")
    void passwd(
            @Option(names = "--new-passphrase-file", paramLabel = "FILE", description = "Holds the new passphrase.")
                    Optional<Path> file,
            @Mixin WalletOption place) {
        place.open().changePassphrase(Passphrase.chooseAnother(file));
        output.result(
                Map.of("wallet", place.folder.toAbsolutePath().toString()),
                "The passphrase is changed. Older copies of the folder still open with the old one.");
    }

    private boolean update(CoinWallet wallet, CoinNodeOptions node) {
        try (NodeLink link = node.connect(wallet)) {
            boolean wholeMempool = wallet.update(link, output::progress);
            wallet.resend(link.node(), output::progress);
            return wholeMempool;
        }
    }

    private void show(List<Holdings> coins) {
        output.result(Map.of("balances", coins), WalletText.balances(coins));
    }

    private <T> T usage(String command, Supplier<T> check) {
        return Failures.usage(subcommand(command), check);
    }

    private ParameterException mistake(String command, String message) {
        return new ParameterException(subcommand(command), message);
    }

    private CommandLine subcommand(String name) {
        return Objects.requireNonNull(spec.subcommands().get(name));
    }
}
