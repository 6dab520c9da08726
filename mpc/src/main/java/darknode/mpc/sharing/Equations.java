package darknode.mpc.sharing;

import darknode.base.Bytes32;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.base.curve.WeightedSum;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Equations between public points, checked together by one weighted sum. The 128-bit weights are hashed from all the
 * equations, so everyone reaches the same verdict, and each try at hiding a false one has a chance of 2^-128.
 */
public final class Equations {
    private final List<Equation> equations = new ArrayList<>();

    public record Term(Scalar factor, Point point) {
        private void write(Encoder out) {
            out.value(factor, Scalar::write).value(point, Point::write);
        }
    }

    private record Equation(Point sum, List<Term> terms) {
        private void write(Encoder out) {
            out.value(sum, Point::write).list(terms, Term::write);
        }
    }

    public void require(Point sum, Term... terms) {
        equations.add(new Equation(sum, List.of(terms)));
    }

    public boolean allHold() {
        Bytes32 seed =
                new Challenge("equations").addAll(equations, Equation::write).toHash();
        // A point that several equations name is multiplied once.
        Map<Point, Scalar> weights = new LinkedHashMap<>();
        for (int i = 0; i < equations.size(); i++) {
            Scalar weight = weight(seed, i);
            Scalar opposite = weight.negate();
            weights.merge(equations.get(i).sum, weight, Scalar::plus);
            for (Term term : equations.get(i).terms) {
                weights.merge(term.point, term.factor.times(opposite), Scalar::plus);
            }
        }
        return WeightedSum.of(List.copyOf(weights.keySet()), List.copyOf(weights.values()))
                .isInfinity();
    }

    private static Scalar weight(Bytes32 seed, int equation) {
        return WeightedSum.shortWeight(
                new Challenge("weight").add(seed).add(equation).toHash().bytes());
    }
}
