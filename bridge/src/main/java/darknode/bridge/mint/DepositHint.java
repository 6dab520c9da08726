package darknode.bridge.mint;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.chains.utxo.Outpoint;

/** Where somebody says a deposit is. A member looks there on its own chain node before it believes anything. */
public record DepositHint(Gateway gateway, Outpoint outpoint, Height height) {
    public static DepositHint read(Decoder in) {
        return new DepositHint(Gateway.read(in), Outpoint.read(in), in.height());
    }

    public void write(Encoder out) {
        out.value(gateway, Gateway::write).value(outpoint, Outpoint::write).height(height);
    }
}
