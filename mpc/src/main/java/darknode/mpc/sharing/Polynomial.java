package darknode.mpc.sharing;

import darknode.base.curve.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** A dealer's secret polynomial together with its masking polynomial, lowest coefficient first. */
public record Polynomial(List<Share> coefficients) {
    public Polynomial {
        coefficients = List.copyOf(coefficients);
    }

    public static Polynomial random(Share secret, int threshold, boolean masked, RandomGenerator random) {
        List<Share> coefficients = new ArrayList<>(List.of(secret));
        while (coefficients.size() < threshold) {
            coefficients.add(Share.random(masked, random));
        }
        return new Polynomial(coefficients);
    }

    public Share at(int index) {
        Scalar x = Scalar.of(index);
        Share result = coefficients.getLast();
        for (int k = coefficients.size() - 2; k >= 0; k--) {
            result = result.times(x).plus(coefficients.get(k));
        }
        return result;
    }

    public Commitment commit() {
        return new Commitment(coefficients.stream().map(Share::commit).toList());
    }
}
