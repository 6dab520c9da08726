package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.chains.utxo.Outpoint;

/** The mined output that paid a burn. */
public record Payment(Outpoint outpoint, Amount amount, Height height) {
    public static Payment read(Decoder in) {
        return new Payment(Outpoint.read(in), in.amount(), in.height());
    }

    public void write(Encoder out) {
        out.value(outpoint, Outpoint::write).amount(amount).height(height);
    }
}
