package darknode.mpc.sharing;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.mpc.Committee;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A weighted sum of commitments. It is multiplied out only on demand, since most are needed only to find a cheat. */
public record Combination(List<Term> terms) {
    // A signature share combines one commitment with those of at most all members.
    private static final int MAX_TERMS = Committee.MAX_SIZE + 1;

    public record Term(Scalar weight, Commitment commitment) {
        private static Term read(Decoder in) {
            return new Term(Scalar.read(in), Commitment.read(in));
        }

        private void write(Encoder out) {
            out.value(weight, Scalar::write).value(commitment, Commitment::write);
        }
    }

    public Combination {
        terms = List.copyOf(terms);
    }

    public static Combination of(Commitment commitment) {
        return new Combination(List.of(new Term(Scalar.ONE, commitment)));
    }

    public static Combination read(Decoder in) {
        return new Combination(in.list(MAX_TERMS, Term::read));
    }

    public void write(Encoder out) {
        out.list(terms, Term::write);
    }

    public Combination plus(Combination other) {
        return new Combination(
                Stream.concat(terms.stream(), other.terms.stream()).toList());
    }

    public Combination times(Scalar factor) {
        return new Combination(terms.stream()
                .map(term -> new Term(term.weight.times(factor), term.commitment))
                .toList());
    }

    public Point at(int index) {
        return sum(commitment -> commitment.at(index));
    }

    /** The single commitment that this sum equals. All terms must have one threshold. */
    public Commitment collapse() {
        if (terms.size() == 1 && terms.getFirst().weight.equals(Scalar.ONE)) {
            return terms.getFirst().commitment;
        }
        return new Commitment(IntStream.range(0, terms.getFirst().commitment.threshold())
                .mapToObj(k -> sum(commitment -> commitment.coefficients().get(k)))
                .toList());
    }

    public Bytes32 hash() {
        return new Challenge("combination").add(this, Combination::write).toHash();
    }

    private Point sum(Function<Commitment, Point> part) {
        return Point.sum(terms.stream()
                .map(term -> part.apply(term.commitment).timesPublic(term.weight))
                .toList());
    }
}
