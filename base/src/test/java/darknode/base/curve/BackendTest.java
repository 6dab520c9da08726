package darknode.base.curve;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Encoder;
import darknode.base.Hashes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two backends share no code, so each checks the other. */
class BackendTest {
    private final Backend fast = new NativeBackend();
    private final Backend portable = new BouncyCastleBackend();
    private final Random random = new Random(1);

    @Test
    void usesTheLibraryWhereItLoads() {
        assertThat(Curve.BACKEND).isInstanceOf(NativeBackend.class);
    }

    @Test
    void agreeOnArithmetic() {
        List<Bytes32> scalars = scalars();
        for (Bytes32 a : scalars) {
            Bytes negated = agreedPoint(backend -> backend.negatePoint(backend.base(a)));
            assertThat(negated).isEqualTo(agreedPoint(backend -> backend.base(backend.negate(a))));
            assertThat(agreedOrNone(backend -> backend.sum(List.of(backend.base(a), backend.base(backend.negate(a))))))
                    .isEmpty();
            for (Bytes32 b : scalars) {
                agreed(backend -> backend.add(a, b));
                agreedOrNone(backend -> backend.sum(List.of(backend.base(a), backend.base(b), backend.base(a))));
                Bytes product = agreedPoint(backend -> backend.base(backend.multiply(a, b)));
                assertThat(product).isEqualTo(agreedPoint(backend -> backend.timesSecret(backend.base(a), b)));
                assertThat(product).isEqualTo(agreedPoint(backend -> backend.timesPublic(backend.base(a), b)));
            }
        }
    }

    @Test
    void agreeOnWhatIsAPoint() {
        for (int prefix = 0; prefix < 8; prefix++) {
            for (Bytes32 x : words()) {
                Bytes encoded = new Encoder().u8(prefix).bytes32(x).toBytes();
                agreedOrNone(backend -> backend.decode(encoded));
            }
        }
        for (Bytes32 x : words()) {
            for (Bytes32 y : List.of(x, Bytes32.ZERO, Bytes32.fromHex("ff".repeat(32)))) {
                Bytes encoded = new Encoder().u8(4).bytes32(x).bytes32(y).toBytes();
                assertThat(agreedOrNone(backend -> backend.decode(encoded))).isEmpty();
            }
        }
        assertThat(agreedOrNone(backend -> backend.decode(Curve.GENERATOR))).isPresent();
    }

    @Test
    void agreeOnSignatures() {
        for (Bytes32 secret : scalars()) {
            for (Bytes32 digest :
                    List.of(Bytes32.ZERO, Curve.ORDER, Scalar.random(random).toBytes32())) {
                Signature signature = agreed(backend -> backend.sign(secret, digest));
                Optional<Bytes> signer = agreedOrNone(backend -> backend.recover(signature, digest));
                assertThat(signer).contains(agreedPoint(backend -> backend.base(secret)));
                Signature flipped = new Signature(signature.r(), signature.s(), !signature.oddNonce());
                Signature high = new Signature(signature.r(), fast.negate(signature.s()), flipped.oddNonce());
                assertThat(Stream.of(signature, flipped, high)
                                .map(one -> agreed(backend -> backend.verifies(backend.base(secret), digest, one))))
                        .containsExactly(true, true, false);
            }
        }
    }

    @Test
    void agreeOnMalformedSignatures() {
        for (Bytes32 r : words()) {
            for (Bytes32 s : words()) {
                Signature signature = new Signature(r, s, random.nextBoolean());
                agreedOrNone(backend -> backend.recover(signature, s));
                agreed(backend -> backend.verifies(backend.base(Scalar.ONE.toBytes32()), s, signature));
            }
        }
    }

    @Test
    void givesEveryThreadTheSameResults() {
        List<Bytes32> secrets = Stream.generate(() -> Scalar.random(random).toBytes32())
                .limit(2000)
                .toList();
        assertThat(secrets.parallelStream()
                        .map(secret -> new Point(fast.timesSecret(Point.G.form(), secret)))
                        .toList())
                .isEqualTo(secrets.stream().map(fast::base).map(Point::new).toList());
    }

    @Test
    void keepsOneCachedCopyOfTheLibraryAndRepairsIt(@TempDir Path cache) throws IOException {
        byte[] library = BundledLibrary.read();
        Path copy = cache.resolve(Hashes.sha256(Bytes.of(library)) + "-" + System.mapLibraryName("secp256k1-jni"));
        Files.writeString(copy, "cut short");

        assertThat(BundledLibrary.fromCache(library, cache).find("secp256k1_ecdh"))
                .isPresent();
        assertThat(BundledLibrary.fromCache(library, cache).find("secp256k1_ecdh"))
                .isPresent();
        try (Stream<Path> files = Files.list(cache)) {
            assertThat(files).containsExactly(copy);
        }
    }

    private <T> T agreed(Function<Backend, T> operation) {
        T result = operation.apply(fast);
        assertThat(operation.apply(portable)).isEqualTo(result);
        return result;
    }

    private Bytes agreedPoint(Function<Backend, byte[]> operation) {
        return agreedOrNone(operation.andThen(Optional::of)).orElseThrow();
    }

    /** Each backend has its own form of a point, so both encodings are compared. */
    private Optional<Bytes> agreedOrNone(Function<Backend, Optional<byte[]>> operation) {
        return agreed(backend -> operation
                .apply(backend)
                .map(point -> Bytes.concat(backend.encode(point, true), backend.encode(point, false))));
    }

    private List<Bytes32> scalars() {
        Stream<Scalar> edges = Stream.of(
                Scalar.ONE,
                Scalar.of(2),
                Scalar.of(-1),
                Scalar.of(-2),
                Scalar.of(2).invertPublic());
        return Stream.concat(edges, Stream.generate(() -> Scalar.random(random)).limit(10))
                .map(Scalar::toBytes32)
                .toList();
    }

    private List<Bytes32> words() {
        return Stream.concat(Stream.of(Bytes32.ZERO, Curve.ORDER, Bytes32.fromHex("ff".repeat(32))), scalars().stream())
                .toList();
    }
}
