package darknode.mpc.dealing;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import java.util.List;
import java.util.stream.Stream;

/** A dealer's proof for one operation, which says how many points and scalars it has and what they mean. */
public record Proof(List<Point> points, List<Scalar> scalars) {
    public static final Proof NONE = new Proof(List.of(), List.of());

    static Proof read(Decoder in, int points, int scalars) {
        return new Proof(
                Stream.generate(() -> Point.readUncompressed(in)).limit(points).toList(),
                Stream.generate(() -> Scalar.read(in)).limit(scalars).toList());
    }

    void write(Encoder out) {
        points.forEach(point -> point.writeUncompressed(out));
        scalars.forEach(scalar -> scalar.write(out));
    }
}
