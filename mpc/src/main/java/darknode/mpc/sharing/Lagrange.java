package darknode.mpc.sharing;

import darknode.base.curve.Scalar;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Interpolation from the shares of several members. */
public final class Lagrange {
    private Lagrange() {}

    /** The weight of each member's share in the value at {@code x}. */
    public static List<Scalar> weights(List<Integer> members, int x) {
        if (new HashSet<>(members).size() != members.size() || members.stream().anyMatch(member -> member < 1)) {
            throw new IllegalArgumentException("interpolation needs distinct members, numbered from 1");
        }
        return members.stream().map(member -> weight(member, members, x)).toList();
    }

    /** The values at {@code x} of several polynomials, given each member's shares of all of them. */
    public static List<Share> interpolate(Map<Integer, List<Share>> shares, int x) {
        List<Scalar> weights = weights(List.copyOf(shares.keySet()), x);
        List<List<Share>> rows = List.copyOf(shares.values());
        List<Share> values = new ArrayList<>();
        for (int item = 0; item < rows.getFirst().size(); item++) {
            Share sum = Share.ZERO;
            for (int row = 0; row < rows.size(); row++) {
                sum = sum.plus(rows.get(row).get(item).times(weights.get(row)));
            }
            values.add(sum);
        }
        return values;
    }

    private static Scalar weight(int member, List<Integer> members, int x) {
        Scalar numerator = Scalar.ONE;
        Scalar denominator = Scalar.ONE;
        for (int other : members) {
            if (other != member) {
                numerator = numerator.times(Scalar.of(x - (long) other));
                denominator = denominator.times(Scalar.of(member - (long) other));
            }
        }
        return numerator.times(denominator.invertPublic());
    }
}
