package darknode.mpc.sharing;

import darknode.base.Bytes;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.base.curve.WeightedSum;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Checks many shares against their commitments with one constant-time commitment, to a random combination of them.
 * Good shares always pass. Bad ones pass with a probability of at most 2^-128, whoever chose them, as long as the
 * weights are drawn afterwards. The weights go through variable-time code; the shares never do.
 */
public final class ShareCheck {
    private ShareCheck() {}

    /** Whether each share commits to the point in the same place. */
    public static boolean allMatch(List<Share> shares, List<Point> expected, RandomGenerator random) {
        if (shares.size() != expected.size()) {
            return false;
        }
        List<Share> masked = new ArrayList<>();
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < shares.size(); i++) {
            if (shares.get(i).isMasked()) {
                masked.add(shares.get(i));
                points.add(expected.get(i));
            } else if (!shares.get(i).commit().equals(expected.get(i))) {
                // An open share costs no more to check than to weigh.
                return false;
            }
        }
        List<Scalar> weights = weights(masked.size(), random);
        Share combined = Share.ZERO;
        for (int i = 0; i < masked.size(); i++) {
            combined = combined.plus(masked.get(i).times(weights.get(i)));
        }
        return combined.commit().equals(WeightedSum.of(points, weights));
    }

    /** The first is 1: an error there alone always shows, and any other has a random weight to cancel against. */
    private static List<Scalar> weights(int count, RandomGenerator random) {
        int size = WeightedSum.SHORT_WEIGHT_BYTES;
        byte[] coins = new byte[count * size];
        random.nextBytes(coins);
        return IntStream.range(0, count)
                .mapToObj(i -> i == 0 ? Scalar.ONE : WeightedSum.shortWeight(Bytes.of(coins, i * size, (i + 1) * size)))
                .toList();
    }
}
