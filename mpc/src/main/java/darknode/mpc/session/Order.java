package darknode.mpc.session;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.Settings;

/** What a coordinator asks a session to make. A key session makes no presignatures. */
public record Order(Bytes32 domain, Handle handle, int presignatures) {
    public static Order read(Decoder in) {
        return new Order(in.bytes32(), Handle.read(in), in.number(Settings.MAX_TARGETS));
    }

    public void write(Encoder out) {
        out.bytes32(domain).value(handle, Handle::write).number(presignatures);
    }
}
