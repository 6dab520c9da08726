package darknode.base.curve;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.math.ec.WNafUtil;

/** A sum of points times weights, in time that depends on the weights. None of them may be secret. */
public final class WeightedSum {
    // Sharing the doublings costs an inversion for each bit of the longest weight, which this many points repay.
    private static final int MIN_POINTS_TO_SHARE = 24;
    // A longer weight takes more additions than the backend's own product costs.
    private static final int MAX_BITS_TO_SHARE = 128;

    private WeightedSum() {}

    public static Point of(List<Point> points, List<Scalar> weights) {
        if (points.size() != weights.size()) {
            throw new IllegalArgumentException("each point needs one weight");
        }
        if (points.size() >= MIN_POINTS_TO_SHARE) {
            List<BigInteger> numbers = weights.stream()
                    .map(weight -> weight.toBytes32().toNumber())
                    .toList();
            if (numbers.stream().allMatch(number -> number.bitLength() <= MAX_BITS_TO_SHARE)) {
                return withSharedDoublings(points, numbers);
            }
        }
        return Point.sum(IntStream.range(0, points.size())
                .mapToObj(i -> points.get(i).timesPublic(weights.get(i)))
                .toList());
    }

    /** Straus's method, with each weight in non-adjacent form: digits of -1, 0 and 1, two thirds of them 0. */
    private static Point withSharedDoublings(List<Point> points, List<BigInteger> weights) {
        List<List<Point>> columns = Stream.<List<Point>>generate(ArrayList::new)
                .limit(MAX_BITS_TO_SHARE + 1)
                .toList();
        for (int i = 0; i < points.size(); i++) {
            Point point = points.get(i);
            Point negated = point.negate();
            byte[] digits = WNafUtil.generateNaf(weights.get(i));
            for (int bit = 0; bit < digits.length; bit++) {
                if (digits[bit] != 0) {
                    columns.get(bit).add(digits[bit] > 0 ? point : negated);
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
}
