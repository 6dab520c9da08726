package darknode.mpc.dealing;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.sharing.EqualLogs;
import darknode.mpc.sharing.Share;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A dealer's one-time encryption key, with proof that the dealer knows its secret. Without the proof a dealer could
 * copy an honest key, and the complaint against it would decrypt the honest dealing.
 */
public record Ephemeral(Point key, Point twin, EqualLogs possession) {
    static Ephemeral of(Step step, int dealer, Scalar secret, RandomGenerator random) {
        Point key = Point.base(secret);
        Point base = twinBase(step, dealer, key);
        return new Ephemeral(
                key, base.timesSecret(secret), EqualLogs.prove(context(step, dealer), base, secret, random));
    }

    static Ephemeral read(Decoder in) {
        return new Ephemeral(Point.read(in), Point.read(in), EqualLogs.read(in));
    }

    void write(Encoder out) {
        out.value(key, Point::write).value(twin, Point::write).value(possession, EqualLogs::write);
    }

    boolean isOwnedBy(Step step, int dealer) {
        return !key.isInfinity() && possession.verifies(context(step, dealer), twinBase(step, dealer, key), key, twin);
    }

    /** What is added to each of a recipient's shares, given the Diffie-Hellman key that it has with the dealer. */
    List<Share> pads(Step step, int dealer, Recipient recipient, Point sharedKey) {
        Bytes32 padKey = step.challenge("pad-key", dealer)
                .add(recipient, Recipient::write)
                .add(key)
                .add(sharedKey)
                .toHash();
        return IntStream.range(0, step.operations().size())
                .mapToObj(item -> new Share(
                        pad(padKey, item, 0),
                        step.operations().get(item).masked() ? pad(padKey, item, 1) : Scalar.ZERO))
                .toList();
    }

    private static Scalar pad(Bytes32 padKey, int item, int part) {
        return new Challenge("pad").add(padKey).add(item).add(part).toScalar();
    }

    private static Point twinBase(Step step, int dealer, Point key) {
        return step.challenge("pop", dealer).add(key).toPoint();
    }

    private static Bytes32 context(Step step, int dealer) {
        return step.challenge("possession", dealer).toHash();
    }
}
