package darknode.node.cli;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.account.Account;
import darknode.chains.evm.Wallet;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.UtxoAdapter;
import darknode.client.Approval;
import darknode.client.BridgeClient;
import darknode.client.DepositStatus;
import darknode.client.LockAndMint;
import darknode.client.Progress;
import darknode.client.text.Pasted;
import darknode.contracts.BasicBridge;
import darknode.node.files.DurableFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code darknode mint}. */
@Command(
        name = "mint",
        description = "Show a deposit address, wait for a payment, and mint it.",
        footer = {
            "%nExamples:",
            "  darknode mint BTC --dir net",
            "  darknode mint --resume gateway.json --key-file key --rpc Ethereum=URL"
        })
final class MintCommand implements Callable<Integer> {
    // A registration lasts four weeks at least.
    private static final Duration LIMIT = Duration.ofDays(28);

    private final Output output;

    @Mixin
    ClientOptions options = new ClientOptions();

    @Parameters(arity = "0..1", paramLabel = "ASSET", description = "The coin.")
    Optional<String> asset = Optional.empty();

    @Option(names = "--to", paramLabel = "ACCOUNT", description = "Who gets the tokens (default: your account).")
    Optional<String> to = Optional.empty();

    @Option(
            names = "--nonce",
            paramLabel = "NUMBER",
            description = "Another number gives another address (default: 0).")
    Amount nonce = Amount.ZERO;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "Where to keep the address's parameters (default: gateway-ADDRESS.json).")
    Optional<Path> save = Optional.empty();

    @Option(names = "--resume", paramLabel = "FILE", description = "Go on from saved parameters.")
    Optional<Path> resume = Optional.empty();

    @Option(
            names = "--deposit",
            paramLabel = "TXID:OUTPUT",
            description = "Point at a payment that was made after the address had expired.")
    Optional<String> late = Optional.empty();

    @Option(names = "--no-wait", description = "Show the address, and stop.")
    boolean noWait;

    record Result(String address, String file, Optional<Map<String, Object>> mint, Optional<String> transaction) {}

    MintCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() throws IOException {
        if (asset.isPresent() == resume.isPresent() || (resume.isPresent() && to.isPresent())) {
            throw options.mistake("name an asset, or use --resume with no asset and no recipient");
        }
        try (BridgeClient bridge = options.connect()) {
            Optional<Wallet> wallet = options.key().map(bridge::wallet);
            LockAndMint gateway = options.usage(() ->
                    resume.map(file -> bridge.resume(ClientOptions.read(file))).orElseGet(() -> open(bridge, wallet)));
            Path file = resume.isPresent() ? resume.get() : keep(gateway);
            late.ifPresent(text -> gateway.report(outpoint(text)));
            Result shown = new Result(gateway.address(), file.toString(), Optional.empty(), Optional.empty());
            if (resume.isPresent() && isFinished(gateway)) {
                output.result(shown, "Every deposit to " + gateway.address() + " has been minted.");
            } else if (noWait) {
                output.result(shown, invitation(gateway, bridge, file));
            } else {
                output.progress(invitation(gateway, bridge, file));
                finish(gateway, wallet, shown);
            }
        }
        return 0;
    }

    /** Somebody else's tokens go through the BasicBridge, so that any account can pay the gas. */
    private LockAndMint open(BridgeClient bridge, Optional<Wallet> wallet) {
        String coin = options.coin(asset.orElseThrow()).asset();
        Optional<Account> own = wallet.map(Wallet::address);
        Account recipient = to.map(Pasted::recipient)
                .or(() -> own)
                .orElseThrow(() -> options.mistake("name a recipient with --to, or give your key with --key-file"));
        Optional<Account> relay = options.host().basicBridge().filter(_ -> !own.equals(Optional.of(recipient)));
        return bridge.lockAndMint(
                coin,
                relay.orElse(recipient),
                relay.isPresent() ? BasicBridge.payload(coin, recipient) : Bytes.EMPTY,
                Bytes32.of(nonce.units()));
    }

    private Path keep(LockAndMint gateway) throws IOException {
        Path file = save.orElseGet(() -> Path.of("gateway-" + gateway.address() + ".json"));
        if (Files.notExists(file)) {
            DurableFile.create(file, Bytes.utf8(gateway.save()));
        } else if (!ClientOptions.read(file).equals(gateway.save())) {
            throw new CommandException(file + " holds something else; choose another file with --save");
        }
        return file;
    }

    private void finish(LockAndMint gateway, Optional<Wallet> wallet, Result shown) {
        Consumer<Progress> listener = progress -> output.progress(progress.toString());
        Approval approval = gateway.awaitApproval(LIMIT, listener);
        Optional<String> transaction = wallet.filter(
                        sender -> gateway.mintCall(sender.address(), approval).isPresent())
                .map(sender -> "0x" + gateway.mint(sender, approval, LIMIT, listener));
        Map<String, Object> mint = Map.of(
                "pHash",
                "0x" + approval.pHash(),
                "amount",
                approval.amount(),
                "nHash",
                "0x" + approval.nHash(),
                "signature",
                "0x" + approval.signature().toBytes());
        output.result(
                new Result(shown.address(), shown.file(), Optional.of(mint), transaction),
                transaction
                        .map("Minted in "::concat)
                        .orElse("Approved. To mint, run this again with --resume " + shown.file()
                                + " and a key that may submit it."));
    }

    private static boolean isFinished(LockAndMint gateway) {
        List<DepositStatus> deposits = gateway.deposits().stream()
                .filter(deposit -> deposit.progress().stage() != Progress.Stage.REJECTED)
                .toList();
        return !deposits.isEmpty() && deposits.stream().allMatch(gateway::isMinted);
    }

    private String invitation(LockAndMint gateway, BridgeClient bridge, Path file) {
        if (gateway.warning().isPresent()) {
            return "Do not pay this address now: " + gateway.warning().get();
        }
        UtxoAdapter coin = options.coin(gateway.asset());
        return "%s\nPay %s to %s\nSend at least %s; less is lost.\nThe parameters are in %s. You may stop at any time, and go on with --resume."
                .formatted(
                        QrCode.of(link(coin, gateway.address())),
                        coin.asset(),
                        gateway.address(),
                        bridge.quoteMint(coin.asset(), Amount.ZERO).minimum().toCoins(coin.decimals()),
                        file);
    }

    /** Some chains' addresses are links already. */
    private static String link(UtxoAdapter coin, String address) {
        return address.contains(":") ? address : coin.chain().toLowerCase(Locale.ROOT) + ":" + address;
    }

    private Outpoint outpoint(String text) {
        Matcher parts = Pattern.compile("([0-9a-fA-F]{64}):([0-9]{1,6})").matcher(text.strip());
        if (!parts.matches()) {
            throw options.mistake("--deposit takes a txid, a colon and the output's number");
        }
        return new Outpoint(Bytes32.fromHex(parts.group(1)), Integer.parseInt(parts.group(2)));
    }
}
