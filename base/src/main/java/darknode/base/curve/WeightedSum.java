package darknode.base.curve;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.math.ec.WNafUtil;

/** A sum of points times weights, in time that depends on the weights. None of them may be secret. */
public final class WeightedSum {
    /** Enough for a random weight in a check, and half the work of a whole scalar. */
    public static final int SHORT_WEIGHT_BYTES = 16;

    // Sharing the doublings costs an inversion for each bit of the longest weight, and a point repays about this many.
    private static final int BITS_REPAID_BY_POINT = 4;
    private static final int WINDOW = 3;
    private static final Bytes PADDING = Bytes.of(new byte[Bytes32.SIZE - SHORT_WEIGHT_BYTES]);

    private WeightedSum() {}

    public static Point of(List<Point> points, List<Scalar> weights) {
        if (points.size() != weights.size()) {
            throw new IllegalArgumentException("each point needs one weight");
        }
        List<BigInteger> numbers =
                weights.stream().map(weight -> weight.toBytes32().toNumber()).toList();
        int bits = numbers.stream().mapToInt(BigInteger::bitLength).max().orElse(0);
        if (points.size() * BITS_REPAID_BY_POINT >= bits) {
            return withSharedDoublings(points, numbers, bits);
        }
        return Point.sum(IntStream.range(0, points.size())
                .mapToObj(i -> points.get(i).timesPublic(weights.get(i)))
                .toList());
    }

    /** The weight that the first {@link #SHORT_WEIGHT_BYTES} of these bytes spell. */
    public static Scalar shortWeight(Bytes random) {
        return Decoder.decode(Bytes.concat(PADDING, random.slice(0, SHORT_WEIGHT_BYTES)), Scalar::read);
    }

    /** Straus's method, with each weight in non-adjacent form: digits of -3, -1, 0, 1 and 3, three quarters of them 0. */
    private static Point withSharedDoublings(List<Point> points, List<BigInteger> weights, int bits) {
        List<List<Point>> columns = Stream.<List<Point>>generate(() -> new ArrayList<>(points.size() / 2))
                .limit(bits + 1)
                .toList();
        for (int i = 0; i < points.size(); i++) {
            List<Point> multiples = oddMultiples(points.get(i));
            byte[] digits = WNafUtil.generateWindowNaf(WINDOW, weights.get(i));
            for (int bit = 0; bit < digits.length; bit++) {
                if (digits[bit] != 0) {
                    columns.get(bit).add(multiples.get((digits[bit] + 3) / 2));
                }
            }
        }
        Point total = Point.INFINITY;
        for (List<Point> column : columns.reversed()) {
            Collections.addAll(column, total, total);
            total = Point.sum(column);
        }
        return total;
    }

    private static List<Point> oddMultiples(Point point) {
        Point triple = point.timesPlus(2, point);
        return List.of(triple.negate(), point.negate(), point, triple);
    }
}
