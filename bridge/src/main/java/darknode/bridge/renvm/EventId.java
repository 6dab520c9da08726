package darknode.bridge.renvm;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.bridge.schedule.Names;
import darknode.chains.utxo.Outpoint;

/** The event on a chain that starts a transfer. It alone identifies the transfer; a transaction's hash does not. */
public sealed interface EventId {
    String asset();

    void write(Encoder out);

    static EventId read(Decoder in) {
        return in.flag()
                ? new OfBurn(Names.read(in), Names.read(in), in.number())
                : new OfDeposit(Names.read(in), Outpoint.read(in));
    }

    record OfDeposit(String asset, Outpoint outpoint) implements EventId {
        @Override
        public void write(Encoder out) {
            out.flag(false).text(asset).value(outpoint, Outpoint::write);
        }
    }

    record OfBurn(String asset, String host, long counter) implements EventId {
        @Override
        public void write(Encoder out) {
            out.flag(true).text(asset).text(host).number(counter);
        }
    }
}
