package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;

/**
 * The output that the next vault transaction spends.
 *
 * @param surplus the part of its value that backs no token, and from which miners are paid
 * @param lock how a group key holds it
 */
public record Head(Outpoint outpoint, Amount value, Amount surplus, Lock lock) {
    public Head(Outpoint outpoint, Amount value, Amount surplus, PublicKey key) {
        this(outpoint, value, surplus, new Lock.Key(key));
    }

    /** The first head is a donation, so all of it is surplus. */
    public static Head first(Outpoint outpoint, Amount value, Lock lock) {
        return new Head(outpoint, value, value, lock);
    }

    public static Head read(Decoder in) {
        return new Head(Outpoint.read(in), in.amount(), in.amount(), Locks.read(in));
    }

    public void write(Encoder out) {
        out.value(outpoint, Outpoint::write).amount(value).amount(surplus).value(lock, Locks::write);
    }

    public PublicKey key() {
        return lock.key();
    }

    Coin coin() {
        return new Coin(outpoint, value, lock);
    }

    /** The part of its value that burns are paid from. */
    public Amount backing() {
        return value.excessOver(surplus);
    }
}
