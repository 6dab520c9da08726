package darknode.chains;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import java.time.Instant;

/** A block's place, its hash as explorers show it, and the time in its header. */
public record BlockRef(Height height, Bytes32 hash, Instant time) {
    public static BlockRef read(Decoder in) {
        return new BlockRef(in.height(), in.bytes32(), in.time());
    }

    public void write(Encoder out) {
        out.height(height).bytes32(hash).time(time);
    }
}
