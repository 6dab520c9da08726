package darknode.mpc.sharing;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import java.util.random.RandomGenerator;

/** A Chaum-Pedersen proof that {@code p = wG} and {@code q = w base} for one secret w. */
public record EqualLogs(Scalar challenge, Scalar response) {
    public static EqualLogs prove(Bytes32 context, Point base, Scalar secret, RandomGenerator random) {
        Scalar nonce = Scalar.random(random);
        Scalar challenge = challenge(
                context,
                base,
                Point.base(secret),
                base.timesSecret(secret),
                Point.base(nonce),
                base.timesSecret(nonce));
        return new EqualLogs(challenge, nonce.plus(challenge.times(secret)));
    }

    public static EqualLogs read(Decoder in) {
        return new EqualLogs(Scalar.read(in), Scalar.read(in));
    }

    public void write(Encoder out) {
        out.value(challenge, Scalar::write).value(response, Scalar::write);
    }

    public boolean verifies(Bytes32 context, Point base, Point p, Point q) {
        Point first = Point.base(response).minus(p.timesPublic(challenge));
        Point second = base.timesPublic(response).minus(q.timesPublic(challenge));
        return challenge.equals(challenge(context, base, p, q, first, second));
    }

    private static Scalar challenge(Bytes32 context, Point base, Point p, Point q, Point first, Point second) {
        return new Challenge("dleq")
                .add(context)
                .add(base)
                .add(p)
                .add(q)
                .add(first)
                .add(second)
                .toScalar();
    }
}
