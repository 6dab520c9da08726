package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.bridge.burn.BurnId;
import darknode.chains.address.Address;
import darknode.chains.address.AddressType;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.ScriptSupport;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoRules;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;

/**
 * A mined link of the vault chain.
 *
 * @param payments where each burn that it names was paid
 * @param subsidy how far it lowered the surplus
 */
public record Step(List<Outpoint> sweeps, SequencedMap<BurnId, Payment> payments, Head next, Amount subsidy) {
    private static final int FIRST_PAYOUT = 2;

    /**
     * Reads the transaction that spent a head. It is empty if the only fault is that the next head is under none of
     * these locks: there may have been a rotation that the caller has not heard of.
     *
     * @throws DecodeException if no honest member would have signed it
     */
    public static Optional<Step> after(
            Head head, Transaction transaction, Height height, List<Lock> vaults, UtxoRules rules) {
        List<Output> outputs = transaction.outputs();
        if (!transaction.inputs().getFirst().equals(head.outpoint())) {
            throw new DecodeException("the head is not its first input");
        }
        if (outputs.size() < FIRST_PAYOUT || !couldBeHead(outputs.getFirst(), head, rules)) {
            throw new DecodeException("it makes no new head");
        }
        Memo memo = Memo.decode(
                rules.dataOf(outputs.get(1).script()).orElseThrow(() -> new DecodeException("it has no memo")));
        if (outputs.size() != FIRST_PAYOUT + memo.burns().size()) {
            throw new DecodeException("its outputs do not match the burns that it names");
        }
        SequencedMap<BurnId, Payment> payments = new LinkedHashMap<>();
        for (BurnId burn : memo.burns()) {
            int index = FIRST_PAYOUT + payments.size();
            payments.put(
                    burn,
                    new Payment(transaction.outpoint(index), outputs.get(index).value(), height));
        }
        Output next = outputs.getFirst();
        return vaults.stream()
                .filter(lock -> rules.script(lock).equals(next.script()))
                .findFirst()
                .map(lock -> new Step(
                        transaction.inputs().stream().skip(1).toList(),
                        payments,
                        new Head(transaction.outpoint(0), next.value(), memo.surplus(), lock),
                        head.surplus().excessOver(memo.surplus())));
    }

    private static boolean couldBeHead(Output output, Head before, UtxoRules rules) {
        Optional<AddressType> type = typeOf(output.script(), rules);
        return type.equals(typeOf(rules.script(before.lock()), rules))
                || (rules.scripts() == ScriptSupport.TAPROOT && type.equals(Optional.of(AddressType.P2TR)));
    }

    private static Optional<AddressType> typeOf(Bytes script, UtxoRules rules) {
        return rules.addresses().ofScript(script).map(Address::type);
    }
}
