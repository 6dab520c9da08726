package darknode.node.cli;

import darknode.base.Amount;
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
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import darknode.node.files.DurableFile;
import darknode.node.localnet.Blueprint;
import darknode.node.reclaim.DepositSearch;
import darknode.node.reclaim.Refund;
import darknode.node.reclaim.RefundKey;
import darknode.node.reclaim.RefundPlanner;
import darknode.node.reclaim.SavedGateway;
import darknode.node.reclaim.TooEarly;
import darknode.node.reclaim.Unswept;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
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

    @Option(names = "--to", required = true, paramLabel = "ADDRESS", description = "Where the coins go.")
    String to = "";

    @Option(names = "--rpc", required = true, paramLabel = "URL", description = "The coin's chain node.")
    String url = "";

    @Option(names = "--cookie", paramLabel = "FILE", description = "Its cookie file, if the URL has no password.")
    Optional<Path> cookie = Optional.empty();

    @Option(names = "--network", paramLabel = "NETWORK", description = "mainnet (default), testnet or regtest.")
    Network network = Network.MAINNET;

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

    @Option(
            names = "--fee-rate",
            paramLabel = "UNITS",
            description = "Base units per 1000 virtual bytes (default: the node's estimate).")
    Optional<Long> feeRate = Optional.empty();

    @Mixin
    Consent consent = new Consent();

    record Result(
            String asset,
            String to,
            Amount amount,
            Amount fee,
            long feeRate,
            List<String> deposits,
            List<Left> left,
            Optional<String> txid,
            Optional<String> psbt) {}

    record Left(String deposit, Amount amount, String reason) {}

    record Wait(String error, int exitCode, long opensAt, long blocksLeft) {}

    ReclaimCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() throws IOException {
        SavedGateway gateway = usage(() -> SavedGateway.read(ClientOptions.read(file), network));
        checkOptions(gateway);
        Address recipient = usage(() -> gateway.recipient(to));
        Optional<PrivateKey> key =
                keyFile.map(path -> usage(() -> RefundKey.parse(ClientOptions.read(path), gateway.lock())));
        List<Outpoint> outpoints = named.stream()
                .map(text -> usage(() -> Outpoint.parse(text)))
                .distinct()
                .toList();
        try (UtxoNode node = gateway.connect(endpoint(gateway.coin().asset()))) {
            DepositSearch search = new DepositSearch(node, gateway.address().script());
            List<Unswept> deposits = outpoints.isEmpty()
                    ? findAll(search, gateway)
                    : outpoints.stream().map(search::at).toList();
            FeeRate rate = rate(node, gateway.rules().policy().minimumRate());
            Refund refund = plan(
                    new RefundPlanner(gateway.rules(), gateway.lock(), recipient.script(), rate, node.validity()),
                    deposits,
                    node.tip());
            String summary = describe(refund, gateway.coin(), recipient, rate);
            Optional<String> txid = Optional.empty();
            if (key.isPresent()) {
                consent.obtain(output, summary);
                txid = Optional.of(send(refund.sign(gateway.rules(), key.get(), new SecureRandom()), node));
            } else {
                DurableFile.create(
                        psbtFile.orElseThrow(),
                        gateway.rules().psbt().orElseThrow().encode(refund.draft(), search::rawBlockOf));
            }
            output.result(
                    result(refund, gateway.coin(), recipient, rate, txid),
                    summary
                            + txid.map("Sent as "::concat)
                                    .orElseGet(() -> "Nothing was sent. The PSBT is in " + psbtFile.orElseThrow()));
        }
        return ExitCode.OK;
    }

    /** Before the search, which can take minutes. */
    private void checkOptions(SavedGateway gateway) {
        FeeRate least = gateway.rules().policy().minimumRate();
        require(keyFile.isPresent() != psbtFile.isPresent(), "give either --key-file or --psbt");
        require(
                psbtFile.isEmpty() || gateway.rules().psbt().isPresent(),
                gateway.coin().chain() + " has no PSBT of BIP174's kind; sign with --key-file");
        psbtFile.ifPresent(path -> require(!Files.exists(path), path + " exists already"));
        require(named.isEmpty() || blocks.isEmpty(), "--blocks bounds the search, and with --deposit there is none");
        require(blocks.orElse(1) > 0, "--blocks must be at least 1");
        feeRate.ifPresent(rate -> require(
                rate >= least.perKilobyte(),
                "--fee-rate counts base units per 1000 virtual bytes, and miners want at least "
                        + least.perKilobyte()));
    }

    private Endpoint endpoint(String asset) {
        return new Endpoint(
                usage(() -> Blueprint.parseChains(List.of(asset + "=" + url)))
                        .values()
                        .iterator()
                        .next(),
                cookie);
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

    private FeeRate rate(UtxoNode node, FeeRate least) {
        return feeRate.map(FeeRate::new).or(node::estimateFeeRate).orElse(least).max(least);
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

    private Result result(Refund refund, UtxoAdapter coin, Address recipient, FeeRate rate, Optional<String> txid) {
        return new Result(
                coin.asset(),
                recipient.text(),
                refund.amount(),
                refund.draft().fee(),
                rate.perKilobyte(),
                refund.draft().inputs().stream()
                        .map(input -> input.outpoint().toString())
                        .toList(),
                refund.left().stream()
                        .map(left -> new Left(
                                left.deposit().outpoint().toString(),
                                left.deposit().value(),
                                left.reason()))
                        .toList(),
                txid,
                psbtFile.map(Path::toString));
    }

    private static String describe(Refund refund, UtxoAdapter coin, Address recipient, FeeRate rate) {
        Function<Amount, String> coins = amount -> amount.toCoins(coin.decimals()) + " " + coin.asset();
        StringBuilder text = new StringBuilder();
        refund.draft()
                .inputs()
                .forEach(input ->
                        text.append("Deposit:    %s  %s\n".formatted(input.outpoint(), coins.apply(input.value()))));
        refund.left()
                .forEach(left -> text.append("Not taken:  %s  %s: %s\n"
                        .formatted(
                                left.deposit().outpoint(),
                                coins.apply(left.deposit().value()),
                                left.reason())));
        return text
                + "Amount:     %s\nFee:        %s, at %s\nRecipient:  %s\n"
                        .formatted(
                                coins.apply(refund.amount()),
                                coins.apply(refund.draft().fee()),
                                rate,
                                recipient);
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
