package darknode.chains.zcash;

import darknode.base.DecodeException;
import darknode.chains.bitcoin.WireReader;
import darknode.chains.bitcoin.WireWriter;
import java.util.Arrays;

/** The transaction formats that Zcash has had. From the third on, a group id follows the number. */
enum Version {
    V1(1, 0),
    V2(2, 0),
    V3(0x8000_0003, 0x03c4_8270),
    V4(0x8000_0004, 0x892f_2085),
    V5(0x8000_0005, 0x26a7_270a),
    V6(0x8000_0006, 0xd884_b698);

    private final int header;
    private final int group;

    Version(int header, int group) {
        this.header = header;
        this.group = group;
    }

    /** A transaction's length and outputs cannot be guessed, so one of an unknown version ends the reading. */
    static Version read(WireReader in) {
        int header = in.int32();
        int group = header < 0 ? in.int32() : 0;
        return Arrays.stream(values())
                .filter(version -> version.header == header && version.group == group)
                .findFirst()
                .orElseThrow(() -> new DecodeException(
                        "a transaction has the unknown version %d (version group %08x); this needs a newer release"
                                .formatted(header & Integer.MAX_VALUE, group)));
    }

    boolean isAtLeast(Version other) {
        return compareTo(other) >= 0;
    }

    /** The first bytes of a transaction of version 3 or later. */
    WireWriter start() {
        return new WireWriter().int32(header).int32(group);
    }
}
