package darknode.node.wallet;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Scalar;
import darknode.base.curve.Signature;
import darknode.bridge.renvm.Origin;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoRules;
import darknode.client.text.Pasted;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** One network of one coin, as somebody who pays on it with keys of their own sees it. */
public record CoinNetwork(UtxoAdapter coin, Network network, UtxoRules rules) {
    public CoinNetwork(UtxoAdapter coin, Network network) {
        this(coin, network, coin.rules(network));
    }

    /** Reads a pasted address or payment link, and throws a {@link DecodeException} unless it is safe to pay. */
    public Address recipient(String text) {
        Address recipient = Pasted.address(text, new Origin(coin.chain(), rules));
        if (!rules.addresses().types().contains(recipient.type())) {
            throw new DecodeException(
                    "an address of the type " + recipient.type() + " is not safe to pay on " + coin.chain());
        }
        return recipient;
    }

    public Address addressOf(Lock lock) {
        return rules.addresses().ofScript(rules.script(lock)).orElseThrow();
    }

    public String show(Amount amount) {
        return amount.toCoins(coin.decimals()) + " " + coin.asset();
    }

    /** The lines that a user agrees to. */
    public String describe(Amount amount, Amount fee, FeeRate rate, Address recipient) {
        return "Amount:     %s\nFee:        %s, at %s\nRecipient:  %s\n"
                .formatted(show(amount), show(fee), rate, recipient);
    }

    public SignedTransaction sign(Draft draft, Function<Coin, PrivateKey> keyOf, RandomGenerator random) {
        List<Bytes32> digests = rules.digests(draft);
        List<Signature> signatures = new ArrayList<>();
        for (Coin input : draft.inputs()) {
            Bytes32 digest = digests.get(signatures.size());
            PrivateKey key = keyOf.apply(input);
            signatures.add(
                    input.lock().isTaproot()
                            ? key.signSchnorr(digest, Scalar.random(random).toBytes32())
                            : key.sign(digest));
        }
        return rules.assemble(draft, signatures);
    }
}
