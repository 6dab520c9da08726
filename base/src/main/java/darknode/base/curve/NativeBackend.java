package darknode.base.curve;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Arithmetic by libsecp256k1. */
final class NativeBackend implements Backend {
    private static final int PARSED_POINT_SIZE = 64;
    private static final int KEYPAIR_SIZE = 96;
    private static final int UNCOMPRESSED_SIZE = 65;
    private static final int UNCOMPRESSED_FLAG = 2;
    private static final byte UNCOMPRESSED_PREFIX = 4;

    /** Throws a {@link LinkageError} where the library cannot be used. */
    NativeBackend() {
        if (!base(Bytes32.of(BigInteger.ONE)).equals(Curve.GENERATOR)) {
            throw new LinkageError("it gives a wrong generator");
        }
    }

    @Override
    public Bytes32 add(Bytes32 left, Bytes32 right) {
        MemorySegment sum = segment(left.bytes());
        // With valid operands the library refuses only a sum of zero.
        boolean nonZero = succeeds(() -> (int) Secp256k1.SECKEY_ADD.invokeExact(sum, segment(right.bytes())));
        return nonZero ? new Bytes32(bytes(sum)) : Bytes32.ZERO;
    }

    @Override
    public Bytes32 multiply(Bytes32 left, Bytes32 right) {
        MemorySegment product = segment(left.bytes());
        require(() -> (int) Secp256k1.SECKEY_MULTIPLY.invokeExact(product, segment(right.bytes())));
        return new Bytes32(bytes(product));
    }

    @Override
    public Bytes32 negate(Bytes32 scalar) {
        MemorySegment negated = segment(scalar.bytes());
        require(() -> (int) Secp256k1.SECKEY_NEGATE.invokeExact(negated));
        return new Bytes32(bytes(negated));
    }

    @Override
    public Optional<Bytes> decompress(Bytes compressed) {
        MemorySegment parsed = buffer(PARSED_POINT_SIZE);
        return succeeds(parsing(compressed, parsed)) ? Optional.of(serialize(parsed)) : Optional.empty();
    }

    @Override
    public Bytes base(Bytes32 secret) {
        MemorySegment product = buffer(PARSED_POINT_SIZE);
        require(() -> (int) Secp256k1.PUBKEY_CREATE.invokeExact(product, segment(secret.bytes())));
        return serialize(product);
    }

    @Override
    public Bytes timesSecret(Bytes point, Bytes32 secret) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment parsed = parse(point, arena.allocate(PARSED_POINT_SIZE));
            MemorySegment factor = arena.allocateFrom(JAVA_BYTE, secret.toArray());
            MemorySegment product = arena.allocate(UNCOMPRESSED_SIZE);
            product.set(JAVA_BYTE, 0, UNCOMPRESSED_PREFIX);
            require(() -> (int) Secp256k1.ECDH.invokeExact(product.asSlice(1), parsed, factor));
            factor.fill((byte) 0);
            return bytes(product);
        }
    }

    @Override
    public Bytes timesPublic(Bytes point, Bytes32 scalar) {
        MemorySegment product = parse(point, buffer(PARSED_POINT_SIZE));
        require(() -> (int) Secp256k1.PUBKEY_MULTIPLY.invokeExact(product, segment(scalar.bytes())));
        return serialize(product);
    }

    @Override
    public Bytes negatePoint(Bytes point) {
        MemorySegment negated = parse(point, buffer(PARSED_POINT_SIZE));
        require(() -> (int) Secp256k1.PUBKEY_NEGATE.invokeExact(negated));
        return serialize(negated);
    }

    @Override
    public Optional<Bytes> sum(List<Bytes> points) {
        try (Arena arena = Arena.ofConfined()) {
            long count = points.size();
            MemorySegment pointers = arena.allocate(ADDRESS, count);
            MemorySegment parsed = arena.allocate(count * PARSED_POINT_SIZE);
            for (int i = 0; i < points.size(); i++) {
                pointers.setAtIndex(ADDRESS, i, parse(points.get(i), parsed.asSlice((long) i * PARSED_POINT_SIZE)));
            }
            MemorySegment sum = buffer(PARSED_POINT_SIZE);
            boolean finite = succeeds(() -> (int) Secp256k1.PUBKEY_COMBINE.invokeExact(sum, pointers, count));
            return finite ? Optional.of(serialize(sum)) : Optional.empty();
        }
    }

    @Override
    public Signature sign(Bytes32 secret, Bytes32 digest) {
        MemorySegment parsed = buffer(Signature.SIZE);
        MemorySegment compact = buffer(2 * Bytes32.SIZE);
        int[] recoveryId = new int[1];
        require(() -> (int) Secp256k1.SIGN.invokeExact(
                parsed, segment(digest.bytes()), segment(secret.bytes()), MemorySegment.NULL, MemorySegment.NULL));
        require(() ->
                (int) Secp256k1.SIGNATURE_SERIALIZE.invokeExact(compact, MemorySegment.ofArray(recoveryId), parsed));
        return Decoder.decode(bytes(compact), in -> new Signature(in.bytes32(), in.bytes32(), recoveryId[0] == 1));
    }

    @Override
    public Optional<Bytes> recover(Signature signature, Bytes32 digest) {
        MemorySegment compact =
                segment(Bytes.concat(signature.r().bytes(), signature.s().bytes()));
        int recoveryId = signature.oddNonce() ? 1 : 0;
        MemorySegment parsed = buffer(Signature.SIZE);
        MemorySegment key = buffer(PARSED_POINT_SIZE);
        boolean recovered = succeeds(() -> (int) Secp256k1.SIGNATURE_PARSE.invokeExact(parsed, compact, recoveryId))
                && succeeds(() -> (int) Secp256k1.RECOVER.invokeExact(key, parsed, segment(digest.bytes())));
        return recovered ? Optional.of(serialize(key)) : Optional.empty();
    }

    @Override
    public Signature signSchnorr(Bytes32 secret, Bytes32 digest, Bytes32 auxiliaryRandomness) {
        MemorySegment pair = buffer(KEYPAIR_SIZE);
        MemorySegment signature = buffer(2 * Bytes32.SIZE);
        require(() -> (int) Secp256k1.KEYPAIR_CREATE.invokeExact(pair, segment(secret.bytes())));
        require(() -> (int) Secp256k1.SCHNORR_SIGN.invokeExact(
                signature, segment(digest.bytes()), pair, segment(auxiliaryRandomness.bytes())));
        return Decoder.decode(bytes(signature), in -> new Signature(in.bytes32(), in.bytes32(), false));
    }

    @Override
    public boolean verifiesSchnorr(Bytes32 key, Bytes32 digest, Signature signature) {
        MemorySegment parsed = buffer(PARSED_POINT_SIZE);
        return succeeds(() -> (int) Secp256k1.XONLY_PARSE.invokeExact(parsed, segment(key.bytes())))
                && succeeds(() -> (int) Secp256k1.SCHNORR_VERIFY.invokeExact(
                        segment(signature.toSchnorr()), segment(digest.bytes()), (long) Bytes32.SIZE, parsed));
    }

    private static MemorySegment parse(Bytes point, MemorySegment parsed) {
        require(parsing(point, parsed));
        return parsed;
    }

    private static Call parsing(Bytes point, MemorySegment parsed) {
        return () -> (int) Secp256k1.PUBKEY_PARSE.invokeExact(parsed, segment(point), (long) point.size());
    }

    private static Bytes serialize(MemorySegment parsed) {
        MemorySegment point = buffer(UNCOMPRESSED_SIZE);
        MemorySegment length = MemorySegment.ofArray(new long[] {UNCOMPRESSED_SIZE});
        require(() -> (int) Secp256k1.PUBKEY_SERIALIZE.invokeExact(point, length, parsed, UNCOMPRESSED_FLAG));
        return bytes(point);
    }

    private static MemorySegment buffer(int size) {
        return MemorySegment.ofArray(new byte[size]);
    }

    private static MemorySegment segment(Bytes content) {
        return MemorySegment.ofArray(content.toArray());
    }

    private static Bytes bytes(MemorySegment segment) {
        return Bytes.of(segment.toArray(JAVA_BYTE));
    }

    private static void require(Call call) {
        if (!succeeds(call)) {
            throw new IllegalStateException("libsecp256k1 refused an operand");
        }
    }

    private static boolean succeeds(Call call) {
        try {
            return call.run() == 1;
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException("C code throws no checked exception", e);
        }
    }

    private interface Call {
        int run() throws Throwable;
    }
}
