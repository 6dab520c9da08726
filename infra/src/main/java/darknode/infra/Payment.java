package darknode.infra;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoRules;
import darknode.chains.utxo.Validity;
import darknode.infra.Purse.Holding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A faucet's transaction while its inputs are gathered. It always ends in a change output. */
final class Payment {
    // Litecoin's default dust limit is ten times Bitcoin's, and it may stand in without our flags.
    private static final int MIN_CHANGE_IN_DUST = 10;

    private final UtxoRules rules;
    private final List<Output> outputs;
    private final Bytes changeScript;
    private final FeeRate rate;
    private final Optional<Validity> validity;
    private final List<Coin> inputs = new ArrayList<>();
    private final List<PrivateKey> keys = new ArrayList<>();

    Payment(UtxoRules rules, List<Output> outputs, Bytes changeScript, FeeRate rate, Optional<Validity> validity) {
        this.validity = validity;
        this.rules = rules;
        this.outputs = outputs;
        this.changeScript = changeScript;
        this.rate = rate;
    }

    void add(Holding holding) {
        PrivateKey key = PrivateKey.of(holding.secret());
        keys.add(key);
        inputs.add(new Coin(holding.outpoint(), holding.value(), new Lock.LegacyKey(key.publicKey())));
    }

    Amount amount() {
        return Amount.sum(outputs, Output::value);
    }

    Amount available() {
        return Amount.sum(inputs, Coin::value);
    }

    Amount change() {
        return available().excessOver(amount()).excessOver(fee());
    }

    boolean isCovered() {
        return !change().isBelow(rules.policy().dust().times(MIN_CHANGE_IN_DUST));
    }

    SignedTransaction sign() {
        Draft draft = draft(change());
        List<Bytes32> digests = rules.digests(draft);
        return rules.assemble(
                draft,
                IntStream.range(0, keys.size())
                        .mapToObj(i -> keys.get(i).sign(digests.get(i)))
                        .toList());
    }

    // Dogecoin takes an output below its soft dust limit only with that limit added to the fee.
    private Amount fee() {
        Amount dust = rules.policy().dust();
        long small = outputs.stream()
                .filter(output -> !output.value().isZero() && output.value().isBelow(dust))
                .count();
        return rate.feeFor(rules.virtualSize(draft(Amount.ZERO))).plus(dust.times(small));
    }

    private Draft draft(Amount change) {
        return new Draft(
                inputs,
                Stream.concat(outputs.stream(), Stream.of(new Output(change, changeScript)))
                        .toList(),
                validity);
    }
}
