package darknode.node.cli;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.address.Address;
import darknode.node.wallet.CoinNetwork;
import darknode.node.wallet.CoinWallet;
import darknode.node.wallet.NodeLink;
import darknode.node.wallet.PaymentRequest;
import darknode.node.wallet.Spending;
import darknode.node.wallet.WalletCoin;
import java.security.SecureRandom;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code darknode wallet send}. */
@Command(
        name = "send",
        description = "Pay an address or a payment link. It shows the payment, and asks before it signs.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  darknode wallet send BTC ADDRESS 0.25",
            "  darknode wallet send DOGE ADDRESS all",
            "  darknode wallet send BTC 'bitcoin:ADDRESS?amount=0.25'"
        })
final class WalletSendCommand implements Runnable {
    private final Output output;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "ASSET", description = WalletCommand.ASSET)
    WalletCoin coin = WalletCoin.BTC;

    @Parameters(index = "1", paramLabel = "TO", description = "An address, or a payment link.")
    String to = "";

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "COINS",
            description = "What the recipient gets, such as 0.5, or all (default: the link's amount).")
    Optional<String> coins = Optional.empty();

    @Option(names = "--data", paramLabel = "HEX", description = "Add an OP_RETURN, as 'darknode mint --direct' asks.")
    Optional<Bytes> data = Optional.empty();

    @Mixin
    FeeRateOption fee = new FeeRateOption();

    @Option(names = "--allow-high-fee", description = "Pay a fee that looks like a mistake.")
    boolean allowHighFee;

    @Option(names = "--dry-run", description = "Show the payment, and sign nothing.")
    boolean dryRun;

    @Mixin
    Consent consent = new Consent();

    @Mixin
    CoinNodeOptions node = new CoinNodeOptions();

    @Mixin
    WalletOption place = new WalletOption();

    record Result(
            WalletCoin asset,
            Address to,
            Amount amount,
            Amount fee,
            long feeRate,
            Amount change,
            Optional<String> data,
            Optional<Bytes32> txid) {}

    WalletSendCommand(Output output) {
        this.output = output;
    }

    @Override
    public void run() {
        try (CoinWallet wallet = place.open(coin)) {
            CoinNetwork chain = wallet.keys().chain();
            PaymentRequest request =
                    Failures.usage(spec.commandLine(), () -> PaymentRequest.parse(chain, to, coins, data));
            fee.check(chain);
            try (NodeLink link = node.connect(wallet)) {
                wallet.update(link, output::progress);
                if (!dryRun) {
                    wallet.resend(link.node(), output::progress);
                }
                pay(request, wallet, link);
            }
        }
    }

    private void pay(PaymentRequest request, CoinWallet wallet, NodeLink link) {
        CoinNetwork chain = wallet.keys().chain();
        SecureRandom random = new SecureRandom();
        Spending spending = wallet.plan(request, fee.on(chain, link.node()), link, random);
        spending.objection(chain).filter(_ -> !allowHighFee).ifPresent(reason -> {
            throw new CommandException(reason + "; lower --fee-rate, or add --allow-high-fee");
        });
        String summary = describe(request, spending, wallet);
        if (dryRun) {
            output.result(result(request, spending, Optional.empty()), summary + "Nothing was signed.");
            return;
        }
        consent.obtain(output, summary, "A payment cannot be taken back. Type yes to sign and send it: ");
        Bytes32 txid = wallet.send(spending, link, random);
        output.result(result(request, spending, Optional.of(txid)), (consent.given ? summary : "") + "Sent as " + txid);
    }

    private static String describe(PaymentRequest request, Spending spending, CoinWallet wallet) {
        CoinNetwork chain = wallet.keys().chain();
        Amount paid = spending.draft().fee();
        Amount waiting = wallet.balance().unconfirmed().plus(wallet.balance().immature());
        return chain.describe(spending.amount(), paid, spending.rate(), request.recipient())
                + request.data()
                        .map(bytes -> "Data:       " + bytes.toHex() + "\n")
                        .orElse("")
                + request.note().map(note -> "Link says:  " + note + "\n").orElse("")
                + "Total:      " + chain.show(spending.amount().plus(paid)) + ", on " + chain.network() + "\n"
                + (wallet.pathOf(request.recipient()).isPresent() ? "The recipient is this wallet itself.\n" : "")
                + (wallet.isPaying(request.recipient())
                        ? "An earlier payment to this address is still unconfirmed. This is a further one.\n"
                        : "")
                + wallet.abandonedBeside(spending, request.recipient())
                        .map(txid ->
                                "Abandoned payment " + txid + " to this address can be mined as well as this one.\n")
                        .orElse("")
                + (request.amount().isEmpty() && !waiting.isZero()
                        ? "Another " + chain.show(waiting) + " is waiting for confirmations, and stays.\n"
                        : "");
    }

    private Result result(PaymentRequest request, Spending spending, Optional<Bytes32> txid) {
        return new Result(
                coin,
                request.recipient(),
                spending.amount(),
                spending.draft().fee(),
                spending.rate().perKilobyte(),
                spending.change(),
                request.data().map(Bytes::toHex),
                txid);
    }
}
