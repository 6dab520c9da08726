package darknode.base.curve;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Arithmetic by libsecp256k1. A point is the library's own {@code secp256k1_pubkey}. */
final class NativeBackend implements Backend {
    private static final int POINT_SIZE = 64;
    private static final int KEYPAIR_SIZE = 96;
    private static final int UNCOMPRESSED_SIZE = 65;
    private static final int UNCOMPRESSED_FLAG = 2;
    private static final int COMPRESSED_FLAG = 258;

    /** Throws a {@link LinkageError} where the library cannot be used. */
    NativeBackend() {
        if (!encode(base(Bytes32.of(BigInteger.ONE)), false).equals(Curve.GENERATOR)) {
            throw new LinkageError("it gives a wrong generator");
        }
    }

    @Override
    public Bytes32 add(Bytes32 left, Bytes32 right) {
        byte[] sum = left.toArray();
        // With valid operands the library refuses only a sum of zero.
        boolean nonZero = succeeds(() -> (int) Secp256k1.SECKEY_ADD.invokeExact(at(sum), at(right)));
        return nonZero ? Bytes32.of(sum) : Bytes32.ZERO;
    }

    @Override
    public Bytes32 multiply(Bytes32 left, Bytes32 right) {
        byte[] product = left.toArray();
        require(() -> (int) Secp256k1.SECKEY_MULTIPLY.invokeExact(at(product), at(right)));
        return Bytes32.of(product);
    }

    @Override
    public Bytes32 negate(Bytes32 scalar) {
        byte[] negated = scalar.toArray();
        require(() -> (int) Secp256k1.SECKEY_NEGATE.invokeExact(at(negated)));
        return Bytes32.of(negated);
    }

    @Override
    public Optional<byte[]> decode(Bytes encoded) {
        return parse(encoded.toArray());
    }

    @Override
    public Bytes encode(byte[] point, boolean compressed) {
        byte[] encoded = new byte[compressed ? Point.SIZE : UNCOMPRESSED_SIZE];
        MemorySegment length = MemorySegment.ofArray(new long[] {encoded.length});
        int flag = compressed ? COMPRESSED_FLAG : UNCOMPRESSED_FLAG;
        require(() -> (int) Secp256k1.PUBKEY_SERIALIZE.invokeExact(at(encoded), length, at(point), flag));
        return Bytes.of(encoded);
    }

    @Override
    public byte[] base(Bytes32 secret) {
        byte[] product = new byte[POINT_SIZE];
        require(() -> (int) Secp256k1.PUBKEY_CREATE.invokeExact(at(product), at(secret)));
        return product;
    }

    @Override
    public byte[] timesSecret(byte[] point, Bytes32 secret) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment base = arena.allocateFrom(JAVA_BYTE, point);
            MemorySegment factor = arena.allocateFrom(JAVA_BYTE, secret.toArray());
            MemorySegment product = arena.allocate(UNCOMPRESSED_SIZE);
            product.set(JAVA_BYTE, 0, Point.UNCOMPRESSED_PREFIX);
            require(() -> (int) Secp256k1.ECDH.invokeExact(product.asSlice(1), base, factor));
            factor.fill((byte) 0);
            return parse(product.toArray(JAVA_BYTE)).orElseThrow();
        }
    }

    @Override
    public byte[] timesPublic(byte[] point, Bytes32 scalar) {
        byte[] product = point.clone();
        require(() -> (int) Secp256k1.PUBKEY_MULTIPLY.invokeExact(at(product), at(scalar)));
        return product;
    }

    @Override
    public byte[] negatePoint(byte[] point) {
        byte[] negated = point.clone();
        require(() -> (int) Secp256k1.PUBKEY_NEGATE.invokeExact(at(negated)));
        return negated;
    }

    /** The library wants pointers to the points, so these must leave the heap. They do in one copy. */
    @Override
    public Optional<byte[]> sum(List<byte[]> points) {
        byte[] joined = new byte[points.size() * POINT_SIZE];
        for (int i = 0; i < points.size(); i++) {
            System.arraycopy(points.get(i), 0, joined, i * POINT_SIZE, POINT_SIZE);
        }
        try (Arena arena = Arena.ofConfined()) {
            long first = arena.allocateFrom(JAVA_BYTE, joined).address();
            long[] pointers = new long[points.size()];
            Arrays.setAll(pointers, i -> first + (long) i * POINT_SIZE);
            byte[] sum = new byte[POINT_SIZE];
            boolean finite = succeeds(() -> (int) Secp256k1.PUBKEY_COMBINE.invokeExact(
                    at(sum), MemorySegment.ofArray(pointers), (long) pointers.length));
            return finite ? Optional.of(sum) : Optional.empty();
        }
    }

    @Override
    public Signature sign(Bytes32 secret, Bytes32 digest) {
        MemorySegment parsed = buffer(Signature.SIZE);
        byte[] compact = new byte[2 * Bytes32.SIZE];
        int[] recoveryId = new int[1];
        require(() -> (int)
                Secp256k1.SIGN.invokeExact(parsed, at(digest), at(secret), MemorySegment.NULL, MemorySegment.NULL));
        require(() -> (int)
                Secp256k1.SIGNATURE_SERIALIZE.invokeExact(at(compact), MemorySegment.ofArray(recoveryId), parsed));
        return signature(compact, recoveryId[0] == 1);
    }

    @Override
    public Optional<byte[]> recover(Signature signature, Bytes32 digest) {
        int recoveryId = signature.oddNonce() ? 1 : 0;
        MemorySegment parsed = buffer(Signature.SIZE);
        byte[] key = new byte[POINT_SIZE];
        boolean recovered =
                succeeds(() -> (int) Secp256k1.SIGNATURE_PARSE.invokeExact(parsed, compact(signature), recoveryId))
                        && succeeds(() -> (int) Secp256k1.RECOVER.invokeExact(at(key), parsed, at(digest)));
        return recovered ? Optional.of(key) : Optional.empty();
    }

    @Override
    public boolean verifies(byte[] key, Bytes32 digest, Signature signature) {
        MemorySegment parsed = buffer(2 * Bytes32.SIZE);
        return succeeds(() -> (int) Secp256k1.PLAIN_SIGNATURE_PARSE.invokeExact(parsed, compact(signature)))
                && succeeds(() -> (int) Secp256k1.VERIFY.invokeExact(parsed, at(digest), at(key)));
    }

    @Override
    public Signature signSchnorr(Bytes32 secret, Bytes32 digest, Bytes32 auxiliaryRandomness) {
        MemorySegment pair = buffer(KEYPAIR_SIZE);
        byte[] compact = new byte[2 * Bytes32.SIZE];
        require(() -> (int) Secp256k1.KEYPAIR_CREATE.invokeExact(pair, at(secret)));
        require(() -> (int) Secp256k1.SCHNORR_SIGN.invokeExact(at(compact), at(digest), pair, at(auxiliaryRandomness)));
        return signature(compact, false);
    }

    @Override
    public boolean verifiesSchnorr(Bytes32 key, Bytes32 digest, Signature signature) {
        MemorySegment parsed = buffer(POINT_SIZE);
        return succeeds(() -> (int) Secp256k1.XONLY_PARSE.invokeExact(parsed, at(key)))
                && succeeds(() -> (int) Secp256k1.SCHNORR_VERIFY.invokeExact(
                        compact(signature), at(digest), (long) Bytes32.SIZE, parsed));
    }

    private static Optional<byte[]> parse(byte[] encoded) {
        byte[] point = new byte[POINT_SIZE];
        boolean onCurve =
                succeeds(() -> (int) Secp256k1.PUBKEY_PARSE.invokeExact(at(point), at(encoded), (long) encoded.length));
        return onCurve ? Optional.of(point) : Optional.empty();
    }

    private static Signature signature(byte[] compact, boolean oddNonce) {
        return Decoder.decode(Bytes.of(compact), in -> new Signature(in.bytes32(), in.bytes32(), oddNonce));
    }

    private static MemorySegment compact(Signature signature) {
        return at(Bytes.concat(signature.r().bytes(), signature.s().bytes()).toArray());
    }

    private static MemorySegment buffer(int size) {
        return at(new byte[size]);
    }

    private static MemorySegment at(Bytes32 content) {
        return at(content.toArray());
    }

    private static MemorySegment at(byte[] content) {
        return MemorySegment.ofArray(content);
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
