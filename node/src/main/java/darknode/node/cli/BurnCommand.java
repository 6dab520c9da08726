package darknode.node.cli;

import darknode.base.Amount;
import darknode.bridge.schedule.Quote;
import darknode.chains.account.Call;
import darknode.chains.evm.Wallet;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.UtxoAdapter;
import darknode.client.BridgeClient;
import darknode.client.BurnAndRelease;
import darknode.client.Progress;
import darknode.client.Release;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code darknode burn}. */
@Command(
        name = "burn",
        description = "Burn tokens, and wait for the payout. Nothing is burned unless it can be paid.",
        footer = {"%nExample:", "  darknode burn BTC 2N2JD6wb56AfK4tfmM6PwdVmoYk2dCKf4Br 0.01 --dir net"})
final class BurnCommand implements Runnable {
    private static final Duration LIMIT = Duration.ofDays(7);

    private final Output output;

    @Mixin
    ClientOptions options = new ClientOptions();

    @Parameters(index = "0", paramLabel = "ASSET", description = "The coin.")
    String asset = "";

    @Parameters(index = "1", paramLabel = "ADDRESS", description = "Whom to pay, on the coin's own chain.")
    String address = "";

    @Parameters(
            index = "2",
            paramLabel = "COINS",
            description = "How much to burn, such as 0.5. The fees come out of it.")
    String coins = "";

    @Option(names = "--no-wait", description = "Stop once the burn is mined.")
    boolean noWait;

    record Result(String transaction, Optional<Outpoint> payout, Amount amount) {}

    BurnCommand(Output output) {
        this.output = output;
    }

    @Override
    public void run() {
        UtxoAdapter coin = options.coin(asset);
        Amount amount = options.usage(() -> Amount.parseCoins(coins.strip(), coin.decimals()));
        try (BridgeClient bridge = options.connect()) {
            Wallet wallet = bridge.wallet(options.key().orElseThrow(KeyOption::missing));
            Quote quote = options.usage(() -> bridge.quoteBurn(asset, amount));
            BurnAndRelease burn = options.usage(() -> bridge.burnAndRelease(wallet, asset, address, amount));
            String transaction = "0x" + burn.transaction();
            output.progress(
                    "Burning %s in %s; %s will arrive.".formatted(show(amount), transaction, show(quote.received())));
            wallet.await(burn.transaction());
            if (noWait) {
                output.result(
                        new Result(transaction, Optional.empty(), quote.received()),
                        "Follow it with: darknode transfer show " + transaction);
            } else {
                finish(burn, transaction, wallet);
            }
        }
    }

    private void finish(BurnAndRelease burn, String transaction, Wallet wallet) {
        Consumer<Progress> listener = progress -> output.progress(progress.toString());
        switch (burn.await(LIMIT, listener)) {
            case Release.Paid(Outpoint payout, Amount amount) ->
                output.result(
                        new Result(transaction, Optional.of(payout), amount), "Paid " + show(amount) + " in " + payout);
            case Release.Refused(String reason, Optional<Call> refund) ->
                throw new CommandException("the burn cannot be paid: " + reason
                        + refund.flatMap(call -> burn.refund(wallet, call, LIMIT, listener))
                                .map(hash -> ". It was refunded in 0x" + hash)
                                .orElse(""));
        }
    }

    private String show(Amount amount) {
        return amount.toCoins(options.manifest().decimals(asset)) + " " + asset;
    }
}
