package darknode.base.curve;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A table of one point's multiples, which turns a product with it into 32 additions. It takes about 30 ms to build
 * and 0.7 MB to keep. Which entries are read shows the scalar, so that must be public.
 */
public final class FixedBase {
    private static final int DIGITS = 1 << Byte.SIZE;

    // One row for each byte of a scalar, the most significant first. Bare forms spare each look-up a cache miss.
    private final byte[][][] multiples = new byte[Bytes32.SIZE][DIGITS][];

    public FixedBase(Point base) {
        Point unit = base;
        for (int place = Bytes32.SIZE - 1; place >= 0; place--) {
            Point multiple = Point.INFINITY;
            for (int digit = 0; digit < DIGITS; digit++) {
                multiples[place][digit] = multiple.form();
                multiple = multiple.plus(unit);
            }
            unit = multiple;
        }
    }

    /** The base times a public scalar, plus some points. */
    public Point timesPublicPlus(Scalar scalar, Point... addends) {
        Bytes digits = scalar.toBytes32().bytes();
        List<Point> terms = new ArrayList<>(Bytes32.SIZE + addends.length);
        for (int place = 0; place < Bytes32.SIZE; place++) {
            int digit = digits.get(place);
            terms.add(digit == 0 ? Point.INFINITY : new Point(multiples[place][digit]));
        }
        Collections.addAll(terms, addends);
        return Point.sum(terms);
    }
}
