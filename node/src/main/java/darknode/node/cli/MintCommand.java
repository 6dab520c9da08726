package darknode.node.cli;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.account.Account;
import darknode.chains.evm.Wallet;
import darknode.chains.utxo.Outpoint;
import darknode.client.Approval;
import darknode.client.BridgeClient;
import darknode.client.DepositStatus;
import darknode.client.DirectMint;
import darknode.client.LockAndMint;
import darknode.client.Minting;
import darknode.client.Progress;
import darknode.client.text.Pasted;
import darknode.node.config.InputFile;
import darknode.node.files.DurableFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
            "  darknode mint BTC --type taproot --refund-key HEX --refund-after 144",
            "  darknode mint BTC --direct",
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

    @Mixin
    GatewayOptions script = new GatewayOptions();

    @Option(names = "--direct", description = "Pay the vault's own address, with an OP_RETURN and no registration.")
    boolean direct;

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

    /** A gateway has a file, and a direct deposit has the data of its OP_RETURN. */
    record Result(
            String address,
            Optional<String> file,
            Optional<String> data,
            Optional<Map<String, Object>> mint,
            Optional<String> transaction) {
        Result(String address, Optional<String> file, Optional<String> data) {
            this(address, file, data, Optional.empty(), Optional.empty());
        }
    }

    MintCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() throws IOException {
        checkOptions();
        try (BridgeClient bridge = options.connect()) {
            Optional<Wallet> wallet = options.key().map(bridge::wallet);
            if (direct) {
                mintDirectly(bridge, wallet);
            } else {
                mintAtGateway(bridge, wallet);
            }
        }
        return 0;
    }

    private void checkOptions() {
        if (asset.isPresent() == resume.isPresent() || (resume.isPresent() && to.isPresent())) {
            throw options.mistake("name an asset, or use --resume with no asset and no recipient");
        }
        if (resume.isPresent() && script.isUsed()) {
            throw options.mistake("--resume takes the type and the refund from its file");
        }
        if (direct
                && (script.isUsed()
                        || !nonce.isZero()
                        || Stream.of(resume, save, late).anyMatch(Optional::isPresent))) {
            throw options.mistake("--direct pays the vault's own address, so it has no type, refund, nonce or file");
        }
    }

    private void mintAtGateway(BridgeClient bridge, Optional<Wallet> wallet) throws IOException {
        LockAndMint gateway = options.usage(
                () -> resume.map(file -> bridge.resume(InputFile.read(file))).orElseGet(() -> open(bridge, wallet)));
        Path file = resume.isPresent() ? resume.get() : keep(gateway);
        late.ifPresent(text -> gateway.report(options.usage(() -> Outpoint.parse(text))));
        Result shown = new Result(gateway.address(), Optional.of(file.toString()), Optional.empty());
        resume.flatMap(_ -> conclusion(gateway))
                .ifPresentOrElse(
                        text -> output.result(shown, text),
                        () -> invite(
                                gateway,
                                wallet,
                                shown,
                                invitation(bridge, gateway).toPay(gateway, file)));
    }

    private void mintDirectly(BridgeClient bridge, Optional<Wallet> wallet) {
        String coin = options.coin(asset.orElseThrow()).asset();
        Account recipient = options.usage(() -> recipient(wallet));
        DirectMint vault = options.usage(
                () -> bridge.directMint(coin, recipient, options.manifest().id()));
        Result shown = new Result(
                vault.address(), Optional.empty(), Optional.of(vault.data().toHex()));
        invite(vault, wallet, shown, invitation(bridge, vault).toPay(vault, recipient));
    }

    private LockAndMint open(BridgeClient bridge, Optional<Wallet> wallet) {
        String coin = options.coin(asset.orElseThrow()).asset();
        Delivery delivery = Delivery.of(coin, recipient(wallet), wallet.map(Wallet::address), options.host());
        return bridge.lockAndMint(
                coin,
                delivery.to(),
                delivery.payload(),
                Bytes32.of(nonce.units()),
                script.type(),
                script.refund((key, blocks) -> bridge.refundAfter(coin, key, blocks)));
    }

    private Account recipient(Optional<Wallet> wallet) {
        return to.map(Pasted::recipient)
                .or(() -> wallet.map(Wallet::address))
                .orElseThrow(() -> options.mistake("name a recipient with --to, or give your key with --key-file"));
    }

    private Path keep(LockAndMint gateway) throws IOException {
        Path file = save.orElseGet(() -> Path.of("gateway-" + gateway.address() + ".json"));
        if (Files.notExists(file)) {
            DurableFile.create(file, Bytes.utf8(gateway.save()));
        } else if (!InputFile.read(file).equals(gateway.save())) {
            throw new CommandException(file + " holds something else; choose another file with --save");
        }
        return file;
    }

    private void invite(Minting gateway, Optional<Wallet> wallet, Result shown, String invitation) {
        if (noWait) {
            output.result(shown, invitation);
        } else {
            output.progress(invitation);
            finish(gateway, wallet, shown);
        }
    }

    private void finish(Minting gateway, Optional<Wallet> wallet, Result shown) {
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
                new Result(shown.address(), shown.file(), shown.data(), Optional.of(mint), transaction),
                transaction
                        .map("Minted in "::concat)
                        .orElse("Approved. To mint, run this again with "
                                + shown.file()
                                        .map(file -> "--resume " + file + " and ")
                                        .orElse("") + "a key that may submit it."));
    }

    /** What to say if no deposit is left to wait for. */
    private static Optional<String> conclusion(LockAndMint gateway) {
        List<DepositStatus> deposits = gateway.deposits().stream()
                .filter(deposit -> deposit.progress().stage() != Progress.Stage.REJECTED)
                .toList();
        List<Progress.Stage> unminted = deposits.stream()
                .filter(Predicate.not(gateway::isMinted))
                .map(deposit -> deposit.progress().stage())
                .toList();
        if (deposits.isEmpty()
                || !Set.of(Progress.Stage.EXPIRED, Progress.Stage.RECLAIMED).containsAll(unminted)) {
            return Optional.empty();
        }
        return Optional.of(
                unminted.contains(Progress.Stage.EXPIRED)
                        ? "A deposit to " + gateway.address()
                                + " was not swept in time. Take it back with 'darknode reclaim'."
                        : "Every deposit to " + gateway.address() + " has been minted"
                                + (unminted.isEmpty() ? "." : " or taken back."));
    }

    private Invitation invitation(BridgeClient bridge, Minting minting) {
        return new Invitation(
                options.coin(minting.asset()),
                bridge.quoteMint(minting.asset(), Amount.ZERO).minimum());
    }
}
