package darknode.node.ledger;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Receipt;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import java.util.Optional;
import java.util.function.Function;

/**
 * A final output of the committee's that is not in the vault yet.
 *
 * @param key the group key that it is under
 * @param gHash the gateway that it paid; empty for a donation to the vault's own address
 * @param income the part of it that backs no token
 */
public record Holding(Receipt receipt, PublicKey key, Optional<Bytes32> gHash, Amount income) {
    public static Holding donation(Receipt receipt, PublicKey key) {
        return new Holding(receipt, key, Optional.empty(), receipt.amount());
    }

    static Holding read(Decoder in, Function<Bytes, PublicKey> keys) {
        return new Holding(
                Receipt.read(in), keys.apply(in.raw(PublicKey.SIZE)), in.optional(Decoder::bytes32), in.amount());
    }

    void write(Encoder out) {
        out.value(receipt, Receipt::write)
                .value(key, PublicKey::write)
                .optional(gHash, (hash, field) -> field.bytes32(hash))
                .amount(income);
    }

    public Outpoint outpoint() {
        return receipt.outpoint();
    }

    public Coin coin() {
        Lock lock = gHash.<Lock>map(tag -> new Lock.Tagged(tag, key)).orElseGet(() -> new Lock.Key(key));
        return new Coin(receipt.outpoint(), receipt.amount(), lock);
    }
}
