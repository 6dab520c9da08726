package darknode.mpc.sharing;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import java.util.Collection;
import java.util.function.BiConsumer;

/** A tagged hash over typed, length-prefixed fields, so that no two lists of fields hash alike. */
public final class Challenge {
    private static final int BYTES = 1;
    private static final int NUMBER = 2;
    private static final int SCALAR = 3;
    private static final int POINT = 4;

    private final String tag;
    private final Encoder fields = new Encoder();

    public Challenge(String purpose) {
        this.tag = "darknode/mpc/" + purpose;
    }

    public Challenge add(Bytes value) {
        return field(BYTES, value);
    }

    public Challenge add(Bytes32 value) {
        return add(value.bytes());
    }

    public Challenge add(int value) {
        fields.u8(NUMBER).sortable(value);
        return this;
    }

    public Challenge add(Scalar value) {
        return field(SCALAR, value.toBytes32().bytes());
    }

    public Challenge add(Point value) {
        return field(POINT, value.toBytes());
    }

    public <T> Challenge add(T value, BiConsumer<T, Encoder> writer) {
        return add(new Encoder().value(value, writer).toBytes());
    }

    public <T> Challenge addAll(Collection<T> values, BiConsumer<T, Encoder> writer) {
        return add(new Encoder().list(values, writer).toBytes());
    }

    /** All 512 bits are reduced, so the result is uniform. */
    public Scalar toScalar() {
        return Scalar.reduce(Hashes.sha512(new Encoder().text(tag).toBytes(), fields.toBytes()));
    }

    /** A point whose logarithm nobody knows. The fields must be public. */
    public Point toPoint() {
        return Point.hashToPoint(tag, fields.toBytes());
    }

    public Bytes32 toHash() {
        return Hashes.tagged(tag, fields.toBytes());
    }

    private Challenge field(int type, Bytes value) {
        fields.u8(type).bytes(value);
        return this;
    }
}
