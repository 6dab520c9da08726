package darknode.mpc.sharing;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.mpc.Committee;
import java.util.List;

/** The public image of a polynomial, lowest coefficient first. */
public record Commitment(List<Point> coefficients) {
    public Commitment {
        coefficients = List.copyOf(coefficients);
        if (coefficients.isEmpty()) {
            throw new IllegalArgumentException("a commitment has at least one coefficient");
        }
    }

    public static Commitment read(Decoder in) {
        return new Commitment(in.list(Committee.MAX_SIZE, Point::read));
    }

    public void write(Encoder out) {
        out.list(coefficients, Point::write);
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
        Scalar x = Scalar.of(index);
        Point result = coefficients.getLast();
        for (int k = threshold() - 2; k >= 0; k--) {
            result = result.timesPublic(x).plus(coefficients.get(k));
        }
        return result;
    }

    /** The name of an epoch's sharing, from the commitment of each of its keys. The last few are Schnorr keys. */
    public static Bytes32 sharingHash(Bytes32 context, List<Commitment> commitments, int schnorrKeys) {
        Challenge hash = new Challenge("sharing").add(context).addAll(commitments, Commitment::write);
        // Registries hold the names of sharings that are older than the second scheme.
        return (schnorrKeys == 0 ? hash : hash.add(schnorrKeys)).toHash();
    }
}
