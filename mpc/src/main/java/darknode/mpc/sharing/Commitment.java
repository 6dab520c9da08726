package darknode.mpc.sharing;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.mpc.Committee;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The public image of a polynomial, lowest coefficient first. */
public final class Commitment {
    private record Evaluation(int index, Point value) {}

    private final List<Point> coefficients;
    // The proofs of one dealing ask the same inputs for their dealer's value again and again.
    private @Nullable Evaluation latest;

    public Commitment(List<Point> coefficients) {
        if (coefficients.isEmpty()) {
            throw new IllegalArgumentException("a commitment has at least one coefficient");
        }
        this.coefficients = List.copyOf(coefficients);
    }

    public static Commitment read(Decoder in) {
        return new Commitment(in.list(Committee.MAX_SIZE, Point::read));
    }

    public void write(Encoder out) {
        out.list(coefficients, Point::write);
    }

    public static Commitment readUncompressed(Decoder in) {
        return new Commitment(in.list(Committee.MAX_SIZE, Point::readUncompressed));
    }

    public void writeUncompressed(Encoder out) {
        out.list(coefficients, Point::writeUncompressed);
    }

    public List<Point> coefficients() {
        return coefficients;
    }

    /** How many shares determine the secret. */
    public int threshold() {
        return coefficients.size();
    }

    /** The commitment to the secret itself. */
    public Point constant() {
        return coefficients.getFirst();
    }

    /** The commitment to one member's share. */
    public Point at(int index) {
        Evaluation known = latest;
        if (known != null && known.index == index) {
            return known.value;
        }
        Point value = coefficients.getLast();
        for (int k = threshold() - 2; k >= 0; k--) {
            value = value.timesPlus(index, coefficients.get(k));
        }
        latest = new Evaluation(index, value);
        return value;
    }

    /** The name of an epoch's sharing, from the commitment of each of its keys. The last few are Schnorr keys. */
    public static Bytes32 sharingHash(Bytes32 context, List<Commitment> commitments, int schnorrKeys) {
        Challenge hash = new Challenge("sharing").add(context).addAll(commitments, Commitment::write);
        // Registries hold the names of sharings that are older than the second scheme.
        return (schnorrKeys == 0 ? hash : hash.add(schnorrKeys)).toHash();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Commitment that && coefficients.equals(that.coefficients);
    }

    @Override
    public int hashCode() {
        return coefficients.hashCode();
    }

    @Override
    public String toString() {
        return "Commitment" + coefficients;
    }
}
