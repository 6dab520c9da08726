package darknode.node.cli;

import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.utxo.Broadcast;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoNode;
import darknode.node.config.InputFile;
import darknode.node.files.DurableFile;
import darknode.node.reclaim.DepositSearch;
import darknode.node.reclaim.Refund;
import darknode.node.reclaim.RefundKey;
import darknode.node.reclaim.RefundPlanner;
import darknode.node.reclaim.SavedGateway;
import darknode.node.reclaim.TooEarly;
import darknode.node.reclaim.Unswept;
import darknode.node.wallet.CoinNetwork;
import darknode.node.wallet.CoinWallet;
import darknode.node.wallet.NodeLink;
import darknode.node.wallet.Purpose;
import darknode.node.wallet.WalletCoin;
import darknode.node.wallet.WalletFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code darknode reclaim}. */
@Command(
        name = "reclaim",
        description = "Take back deposits that were not swept. It needs a chain node, and no darknode.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  darknode reclaim gateway.json --wallet",
            "  darknode reclaim gateway.json --rpc URL --to ADDRESS --key-file refund.key",
            "  darknode reclaim gateway.json --rpc URL --to ADDRESS --psbt refund.psbt"
        })
final class ReclaimCommand implements Callable<Integer> {
    private static final int USUAL_SEARCH = 2000;

    private final Output output;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "GATEWAY", description = "The file with the gateway's saved parameters.")
    Path file = Path.of("");

    @Option(names = "--to", paramLabel = "ADDRESS", description = "Where the coins go (default: the wallet).")
    Optional<String> to = Optional.empty();

    @Mixin
    CoinNodeOptions nodes = new CoinNodeOptions();

    @Option(
            names = "--network",
            paramLabel = "NETWORK",
            description = "mainnet, testnet or regtest (default: the wallet's, or mainnet).")
    Optional<Network> network = Optional.empty();

    @Option(
            names = "--wallet",
            arity = "0..1",
            fallbackValue = WalletOption.USUAL_FOLDER,
            paramLabel = "DIR",
            description = "Sign and send, with a refund key of 'darknode wallet'.")
    Optional<Path> walletFolder = Optional.empty();

    @Option(names = "--passphrase-file", paramLabel = "FILE", description = "Holds the wallet's passphrase.")
    Optional<Path> passphraseFile = Optional.empty();

    @Option(
            names = "--key-file",
            paramLabel = "FILE",
            description = "Sign and send, with the refund key in this file, in hexadecimal or WIF.")
    Optional<Path> keyFile = Optional.empty();

    @Option(names = "--psbt", paramLabel = "FILE", description = "Sign nothing, and write a PSBT to this new file.")
    Optional<Path> psbtFile = Optional.empty();

    @Option(
            names = "--deposit",
            paramLabel = "TXID:OUTPUT",
            description = "A deposit to take back; may be repeated (default: search for all).")
    List<String> named = new ArrayList<>();

    @Option(
            names = "--blocks",
            paramLabel = "COUNT",
            description = "How far back to search (default: " + USUAL_SEARCH + " more than the refund's delay).")
    Optional<Integer> blocks = Optional.empty();

    @Mixin
    FeeRateOption fee = new FeeRateOption();

    @Mixin
    Consent consent = new Consent();

    record Wait(String error, int exitCode, long opensAt, long blocksLeft) {}

    /** Who signs, who is paid and which node is asked. There is no key for a PSBT. */
    private record Parties(Optional<PrivateKey> key, Address recipient, Endpoint endpoint) {}

    ReclaimCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() throws IOException {
        require(
                Stream.of(keyFile, psbtFile, walletFolder)
                                .filter(Optional::isPresent)
                                .count()
                        == 1,
                "give either --key-file or --psbt, or else --wallet");
        String saved = InputFile.read(file);
        Optional<WalletFolder> wallet = walletFolder.map(folder -> WalletOption.open(folder, passphraseFile));
        SavedGateway gateway = usage(() -> SavedGateway.read(saved, network(wallet)));
        checkOptions(gateway.chain());
        Parties parties = usage(() -> wallet.map(own -> parties(gateway, own)).orElseGet(() -> parties(gateway)));
        List<Outpoint> outpoints = named.stream()
                .map(text -> usage(() -> Outpoint.parse(text)))
                .distinct()
                .toList();
        try (NodeLink link = NodeLink.open(gateway.chain(), parties.endpoint())) {
            reclaim(gateway, parties, outpoints, link.node());
        }
        return ExitCode.OK;
    }

    private void reclaim(SavedGateway gateway, Parties parties, List<Outpoint> outpoints, UtxoNode node)
            throws IOException {
        CoinNetwork chain = gateway.chain();
        Address recipient = parties.recipient();
        DepositSearch search = new DepositSearch(node, gateway.address().script());
        List<Unswept> deposits = outpoints.isEmpty()
                ? findAll(search, gateway)
                : outpoints.stream().map(search::at).toList();
        FeeRate rate = fee.on(chain, node);
        Refund refund = plan(
                new RefundPlanner(chain.rules(), gateway.lock(), recipient.script(), rate, node.validity()),
                deposits,
                node.tip());
        ReclaimReport report = new ReclaimReport(chain, refund, recipient, rate);
        String summary = report.describe();
        Optional<String> txid = parties.key().map(key -> {
            consent.obtain(output, summary);
            return send(chain.sign(refund.draft(), _ -> key, new SecureRandom()), node);
        });
        if (psbtFile.isPresent()) {
            DurableFile.create(
                    psbtFile.get(), chain.rules().psbt().orElseThrow().encode(refund.draft(), search::rawBlockOf));
        }
        output.result(
                report.result(txid, psbtFile),
                summary
                        + txid.map("Sent as "::concat)
                                .orElseGet(() -> "Nothing was sent. The PSBT is in " + psbtFile.orElseThrow()));
    }

    private Network network(Optional<WalletFolder> wallet) {
        List<Network> implied = Stream.of(
                        network,
                        nodes.dir.map(_ -> Network.REGTEST),
                        wallet.map(own -> own.contents().network()))
                .flatMap(Optional::stream)
                .distinct()
                .toList();
        require(implied.size() < 2, "--network, --dir and the wallet must agree, but they name " + implied);
        return implied.isEmpty() ? Network.MAINNET : implied.getFirst();
    }

    /** Before the search, which can take minutes. */
    private void checkOptions(CoinNetwork chain) {
        require(
                psbtFile.isEmpty() || chain.rules().psbt().isPresent(),
                chain.coin().chain() + " has no PSBT of BIP174's kind; sign with --key-file");
        psbtFile.ifPresent(path -> require(!Files.exists(path), path + " exists already"));
        require(named.isEmpty() || blocks.isEmpty(), "--blocks bounds the search, and with --deposit there is none");
        require(blocks.orElse(1) > 0, "--blocks must be at least 1");
        fee.check(chain);
    }

    private Parties parties(SavedGateway gateway) {
        require(to.isPresent(), "say where the coins go with --to");
        Address recipient = gateway.recipient(to.orElseThrow());
        return new Parties(
                keyFile.map(path -> RefundKey.parse(InputFile.read(path), gateway.lock())),
                recipient,
                nodes.require(gateway.chain().coin().asset(), Optional.empty()));
    }

    private Parties parties(SavedGateway gateway, WalletFolder folder) {
        String asset = gateway.chain().coin().asset();
        try (CoinWallet wallet = folder.coin(WalletCoin.parse(asset), InstantSource.system())) {
            return new Parties(
                    Optional.of(RefundKey.find(wallet.keys(), gateway.lock())),
                    to.map(gateway::recipient)
                            .orElseGet(() -> wallet.keys().address(wallet.receivingKey(Purpose.LEGACY))),
                    nodes.require(asset, wallet.endpoint()));
        }
    }

    private List<Unswept> findAll(DepositSearch search, SavedGateway gateway) {
        RefundPath path = gateway.lock().path();
        int depth = blocks.orElse(USUAL_SEARCH + (path.relative() ? path.blocks() : 0));
        List<Unswept> found = search.inLast(depth, output::progress);
        if (found.isEmpty()) {
            throw new CommandException("the last " + depth + " blocks hold no unspent payment to " + gateway.address()
                    + "; search further with --blocks, or name one with --deposit");
        }
        return found;
    }

    private Refund plan(RefundPlanner planner, List<Unswept> deposits, Height tip) {
        try {
            return planner.plan(deposits, tip);
        } catch (TooEarly e) {
            output.result(new Wait(String.valueOf(e.getMessage()), ExitCode.SOFTWARE, e.opensAt(), e.blocksLeft()), "");
            throw e;
        }
    }

    private static String send(SignedTransaction signed, UtxoNode node) {
        Broadcast answer = node.broadcast(signed);
        return switch (answer.outcome()) {
            case ACCEPTED -> signed.txid().toHex();
            case MISSING_INPUTS ->
                throw new CommandException("a deposit has just been spent; run this again to see what is left");
            case REFUSED ->
                throw new CommandException(
                        "the node refused the refund: " + answer.detail()
                                + ". If a sweep or an earlier refund is waiting to be mined, only a dearer transaction can replace it");
        };
    }

    private void require(boolean condition, String mistake) {
        if (!condition) {
            throw new ParameterException(spec.commandLine(), mistake);
        }
    }

    private <T> T usage(Supplier<T> check) {
        return Failures.usage(spec.commandLine(), check);
    }
}
