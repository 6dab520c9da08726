package darknode.node.cli;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.bridge.schedule.Quote;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.evm.Wallet;
import darknode.client.Arrival;
import darknode.client.BridgeClient;
import darknode.client.Move;
import darknode.client.Progress;
import darknode.client.text.Pasted;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code darknode move}. */
@Command(
        name = "move",
        description =
                "Move an asset from one host to another, and claim it there. Nothing is sent unless it can arrive.",
        footer = {
            "%nExamples:",
            "  darknode move DAI 25 --host Ethereum --destination Harmony --dir net",
            "  darknode move DAI --resume 0xTRANSACTION --host Ethereum --destination Harmony --dir net"
        })
final class MoveCommand implements Runnable {
    private static final Duration LIMIT = Duration.ofDays(7);

    private final Output output;

    @Mixin
    ClientOptions options = new ClientOptions();

    @Parameters(index = "0", paramLabel = "ASSET", description = "The coin or token.")
    String asset = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "COINS",
            description = "How much to move, such as 0.5. The fees come out of it.")
    Optional<String> coins = Optional.empty();

    @Option(names = "--destination", required = true, paramLabel = "HOST", description = "Where it goes.")
    String destination = "";

    @Option(names = "--to", paramLabel = "ACCOUNT", description = "Who gets it there (default: your account).")
    Optional<String> to = Optional.empty();

    @Option(names = "--resume", paramLabel = "TRANSACTION", description = "Go on with a move that has been sent.")
    Optional<String> resume = Optional.empty();

    @Option(names = "--no-wait", description = "Stop once the burn or lock is mined.")
    boolean noWait;

    record Result(String transaction, boolean claimed, Optional<String> claimedIn) {}

    MoveCommand(Output output) {
        this.output = output;
    }

    @Override
    public void run() {
        if (coins.isPresent() == resume.isPresent() || (resume.isPresent() && to.isPresent())) {
            throw options.mistake("name an amount, or use --resume with no amount and no recipient");
        }
        options.requireAsset(asset);
        try (BridgeClient here = options.connect();
                BridgeClient there = options.connect(options.host(destination))) {
            PrivateKey key = options.key().orElseThrow(KeyOption::missing);
            Wallet wallet = here.wallet(key);
            Move move =
                    options.usage(() -> resume.map(hash -> here.resumeMove(asset, there, Bytes32.fromHex(hash.strip())))
                            .orElseGet(() -> send(here, there, wallet)));
            wallet.await(move.transaction());
            if (noWait) {
                report(
                        move,
                        false,
                        Optional.empty(),
                        "To claim it, run this again with --resume 0x" + move.transaction());
            } else {
                finish(move, wallet, there.wallet(key));
            }
        }
    }

    private Move send(BridgeClient here, BridgeClient there, Wallet wallet) {
        Amount amount = Amount.parseCoins(
                coins.orElseThrow().strip(), options.manifest().decimals(asset));
        Quote quote = here.quoteMove(asset, there, amount);
        if (!quote.isServed()) {
            throw options.mistake("the least that can be moved is " + show(quote.minimum()));
        }
        Account recipient = to.map(Pasted::recipient).orElse(wallet.address());
        Delivery delivery = Delivery.of(asset, recipient, Optional.of(wallet.address()), options.host(destination));
        Move move = here.move(wallet, asset, there, delivery.to(), delivery.payload(), amount);
        output.progress("Moving %s; %s will arrive. You may stop at any time, and go on with --resume 0x%s"
                .formatted(show(amount), show(quote.received()), move.transaction()));
        return move;
    }

    private void finish(Move move, Wallet here, Wallet there) {
        Consumer<Progress> listener = progress -> output.progress(progress.toString());
        switch (options.usage(() -> move.await(LIMIT, listener))) {
            case Arrival.Claimed _ -> claimed(move, Optional.empty());
            case Arrival.Approved approved
            when move.claimCall(there.address(), approved).isEmpty() ->
                report(move, false, Optional.empty(), "Approved. Only " + approved.to() + " can claim it.");
            case Arrival.Approved approved -> claimed(move, move.claim(there, approved, LIMIT, listener));
            case Arrival.Refused(String reason, Optional<Call> refund) ->
                throw new CommandException("it cannot be moved: " + reason
                        + refund.flatMap(call -> move.refund(here, call, LIMIT, listener))
                                .map(hash -> ". It was refunded in 0x" + hash)
                                .orElse(""));
        }
    }

    private void claimed(Move move, Optional<Bytes32> transaction) {
        Optional<String> hash = transaction.map(found -> "0x" + found);
        report(
                move,
                true,
                hash,
                hash.map(found -> "Claimed on " + destination + " in " + found).orElse("It has been claimed already."));
    }

    private void report(Move move, boolean claimed, Optional<String> claimedIn, String text) {
        output.result(new Result("0x" + move.transaction(), claimed, claimedIn), text);
    }

    private String show(Amount amount) {
        return amount.toCoins(options.manifest().decimals(asset)) + " " + asset;
    }
}
