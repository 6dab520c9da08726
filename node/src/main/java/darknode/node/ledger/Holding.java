package darknode.node.ledger;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Receipt;
import darknode.bridge.vault.Locks;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import java.util.Optional;
import java.util.function.Function;

/**
 * A final output of the committee's that is not in the vault yet.
 *
 * @param isDeposit if not, it is a donation to the vault's own address
 * @param income the part of it that backs no token
 */
public record Holding(Receipt receipt, Lock lock, boolean isDeposit, Amount income) {
    // What follows the lock. RenVM's gateway is stored as its key, and then its tag.
    private static final int DONATION = 0;
    private static final int TAGGED = 1;
    private static final int DEPOSIT = 2;

    public static Holding donation(Receipt receipt, Lock vault) {
        return new Holding(receipt, vault, false, receipt.amount());
    }

    static Holding read(Decoder in, Function<Bytes, PublicKey> keys) {
        Receipt receipt = Receipt.read(in);
        Lock lock = Locks.read(in, keys);
        int kind = in.number(DEPOSIT);
        if (kind == TAGGED && !(lock instanceof Lock.Key)) {
            throw new DecodeException("only a plain key takes a tag");
        }
        return new Holding(
                receipt,
                kind == TAGGED ? new Lock.Tagged(in.bytes32(), lock.key()) : lock,
                kind != DONATION,
                in.amount());
    }

    void write(Encoder out) {
        out.value(receipt, Receipt::write);
        if (lock instanceof Lock.Tagged(Bytes32 tag, PublicKey key)) {
            out.value(key, PublicKey::write).number(TAGGED).bytes32(tag);
        } else {
            out.value(lock, Locks::write).number(isDeposit ? DEPOSIT : DONATION);
        }
        out.amount(income);
    }

    public Outpoint outpoint() {
        return receipt.outpoint();
    }

    public PublicKey key() {
        return lock.key();
    }

    public Coin coin() {
        return new Coin(receipt.outpoint(), receipt.amount(), lock);
    }

    /** The first block in which its depositor can take it back. */
    public Optional<Height> refundAt() {
        return lock.refund().map(refund -> refund.opensAt(receipt.block().height()));
    }
}
