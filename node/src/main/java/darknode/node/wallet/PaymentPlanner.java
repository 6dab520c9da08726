package darknode.node.wallet;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Output;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the coins for one payment. Pure.
 *
 * @param changeScript the next unused one of an account
 */
record PaymentPlanner(CoinNetwork chain, PaymentRequest request, FeeRate rate, Function<Purpose, Bytes> changeScript) {
    record Candidate(Coin coin, Purpose purpose, boolean mined) {
        Amount value() {
            return coin.value();
        }
    }

    /** The balance only explains a shortfall. */
    Spending plan(List<Candidate> coins, Balance balance, RandomGenerator random) {
        List<Candidate> useful = coins.stream()
                .filter(coin -> coin.value().isAbove(fee(List.of(coin, coin)).minus(fee(List.of(coin)))))
                .sorted(Comparator.comparing(Candidate::value).reversed())
                .toList();
        if (request.amount().isEmpty()) {
            Amount all = yieldOf(useful);
            if (all.isBelow(dust())) {
                throw shortfall(useful, balance);
            }
            return finish(useful, all, random);
        }
        Amount amount = request.amount().get();
        // A payment from unmined change fails if its parent does, so mined coins go first.
        return choose(useful.stream().filter(Candidate::mined).toList(), amount)
                .or(() -> choose(useful, amount))
                .map(chosen -> finish(chosen, amount, random))
                .orElseThrow(() -> shortfall(useful, balance));
    }

    /** The smallest coin that is enough, or else the largest ones. */
    private Optional<List<Candidate>> choose(List<Candidate> largestFirst, Amount amount) {
        if (yieldOf(largestFirst).isBelow(amount)) {
            return Optional.empty();
        }
        return Stream.concat(
                        largestFirst.reversed().stream().map(List::of),
                        IntStream.rangeClosed(2, largestFirst.size())
                                .mapToObj(count -> requireSmall(largestFirst.subList(0, count))))
                .filter(chosen -> !yieldOf(chosen).isBelow(amount))
                .findFirst();
    }

    private Spending finish(List<Candidate> inputs, Amount amount, RandomGenerator random) {
        // Change keeps to segwit once segwit is spent, so that a wallet that knows only one kind still finds it.
        Bytes script = changeScript.apply(inputs.stream()
                .map(Candidate::purpose)
                .max(Comparator.naturalOrder())
                .orElseThrow());
        List<Output> outputs = new ArrayList<>(outputs(amount));
        List<Output> withChange = new ArrayList<>(outputs);
        withChange.add(new Output(Amount.ZERO, script));
        Amount change =
                Amount.sum(inputs, Candidate::value).excessOver(amount.plus(rate.feeFor(size(inputs, withChange))));
        if (change.isBelow(dust())) {
            change = Amount.ZERO;
        } else {
            // At a fixed place it would tell everybody which output is ours.
            outputs.add(random.nextInt(2), new Output(change, script));
        }
        return new Spending(draft(requireSmall(inputs), List.copyOf(outputs)), amount, change, rate);
    }

    private List<Candidate> requireSmall(List<Candidate> inputs) {
        if (size(inputs, outputs(Amount.ZERO)) > chain.rules().policy().maxVirtualSize()) {
            throw new WalletException("this needs more coins than one transaction can hold; send it in smaller parts");
        }
        return inputs;
    }

    private WalletException shortfall(List<Candidate> useful, Balance balance) {
        Amount most = yieldOf(useful);
        Amount later = balance.unconfirmed().plus(balance.immature());
        return new WalletException("the wallet has " + chain.show(balance.available()) + " available"
                + (most.isBelow(dust())
                        ? ", too little to send at a fee rate of " + rate
                        : ", so after the fee it can send at most " + chain.show(most))
                + (later.isZero() ? "" : ". Another " + chain.show(later) + " is waiting for confirmations"));
    }

    /** The most that these coins can pay. */
    private Amount yieldOf(List<Candidate> inputs) {
        return Amount.sum(inputs, Candidate::value).excessOver(fee(inputs));
    }

    private Amount fee(List<Candidate> inputs) {
        return rate.feeFor(size(inputs, outputs(Amount.ZERO)));
    }

    private int size(List<Candidate> inputs, List<Output> outputs) {
        return chain.rules().virtualSize(draft(inputs, outputs));
    }

    private List<Output> outputs(Amount amount) {
        return Stream.concat(
                        Stream.of(new Output(amount, request.recipient().script())),
                        request
                                .data()
                                .map(data ->
                                        new Output(Amount.ZERO, chain.rules().dataScript(data)))
                                .stream())
                .toList();
    }

    private Amount dust() {
        return chain.rules().policy().dust();
    }

    private static Draft draft(List<Candidate> inputs, List<Output> outputs) {
        return new Draft(inputs.stream().map(Candidate::coin).toList(), outputs);
    }
}
