package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.chains.utxo.Outpoint;

/**
 * The output that the next vault transaction spends.
 *
 * @param surplus the part of its value that backs no token, and from which miners are paid
 */
public record Head(Outpoint outpoint, Amount value, Amount surplus) {
    /** The first head is a donation, so all of it is surplus. */
    public static Head first(Outpoint outpoint, Amount value) {
        return new Head(outpoint, value, value);
    }

    public static Head read(Decoder in) {
        return new Head(Outpoint.read(in), in.amount(), in.amount());
    }

    public void write(Encoder out) {
        out.value(outpoint, Outpoint::write).amount(value).amount(surplus);
    }

    /** The part of its value that burns are paid from. */
    public Amount backing() {
        return value.excessOver(surplus);
    }
}
