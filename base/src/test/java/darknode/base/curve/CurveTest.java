package darknode.base.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurveTest {
    private static final BigInteger ORDER = Curve.ORDER.toNumber();

    private final Random random = new Random(1);

    @Test
    void scalarsAreNumbersModuloTheOrder() {
        List<Scalar> scalars =
                List.of(Scalar.ZERO, Scalar.ONE, Scalar.of(-1), Scalar.random(random), Scalar.random(random));
        for (Scalar a : scalars) {
            for (Scalar b : scalars) {
                assertThat(number(a.plus(b))).isEqualTo(number(a).add(number(b)).mod(ORDER));
                assertThat(number(a.minus(b)))
                        .isEqualTo(number(a).subtract(number(b)).mod(ORDER));
                assertThat(number(a.times(b)))
                        .isEqualTo(number(a).multiply(number(b)).mod(ORDER));
                assertThat(Point.base(a).minus(Point.base(b))).isEqualTo(Point.base(a.minus(b)));
                assertThat(Point.base(a).timesSecret(b)).isEqualTo(Point.base(a.times(b)));
                assertThat(Point.base(a).timesPublic(b)).isEqualTo(Point.base(a.times(b)));
            }
        }
    }

    @Test
    void takesSmallNumbersOfEitherSign() {
        for (long value : new long[] {0, 1, -1, 255, Long.MAX_VALUE, Long.MIN_VALUE}) {
            assertThat(number(Scalar.of(value)))
                    .isEqualTo(BigInteger.valueOf(value).mod(ORDER));
        }
    }

    @Test
    void aStepOfHornersRuleIsAProductAndASum() {
        Scalar a = Scalar.random(random);
        for (int factor = -1; factor <= 101; factor++) {
            Point product = Point.base(a.times(Scalar.of(factor)));
            assertThat(Point.base(a).timesPlus(factor, Point.G)).isEqualTo(product.plus(Point.G));
            assertThat(Point.base(a).timesPlus(factor, product.negate())).isEqualTo(Point.INFINITY);
            assertThat(Point.INFINITY.timesPlus(factor, product)).isEqualTo(product);
        }
    }

    @Test
    void readsBackAnUncompressedPointAndNoOtherPair() {
        Point any = Point.base(Scalar.random(random));
        for (Point point : List.of(Point.INFINITY, any, any.negate())) {
            Bytes written = new Encoder().value(point, Point::writeUncompressed).toBytes();
            assertThat(Decoder.decode(written, Point::readUncompressed)).isEqualTo(point);

            Bytes offCurve = Bytes.concat(written.slice(0, 32), Point.G.x().bytes());
            assertThatThrownBy(() -> Decoder.decode(offCurve, Point::readUncompressed))
                    .isInstanceOf(DecodeException.class);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 128", "3, 128", "24, 1", "24, 2", "24, 128", "32, 128", "70, 129", "24, 255", "64, 255", "70, 256"})
    void aWeightedSumIsTheSumOfItsProducts(int count, int bits) {
        // Repeated, opposite and infinite points, and the weight whose signed form is longest.
        List<Scalar> edges = List.of(Scalar.ONE, Scalar.ONE, Scalar.of(-1), Scalar.ZERO);
        BigInteger largest = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
        List<Point> points = new ArrayList<>();
        List<Scalar> weights = new ArrayList<>();
        Scalar expected = Scalar.ZERO;
        for (int i = 0; i < count; i++) {
            Scalar logarithm = i < edges.size() ? edges.get(i) : Scalar.random(random);
            BigInteger weight = i < edges.size() ? largest : new BigInteger(bits, random);
            points.add(Point.base(logarithm));
            weights.add(Scalar.reduce(Bytes32.of(weight).bytes()));
            expected = expected.plus(logarithm.times(weights.getLast()));
        }

        assertThat(WeightedSum.of(points, weights)).isEqualTo(Point.base(expected));
    }

    @Test
    void reducesAnyNumber() {
        for (int round = 0; round < 1000; round++) {
            byte[] wide = new byte[round % 2 == 0 ? 32 : 64];
            random.nextBytes(wide);
            Arrays.fill(wide, 0, random.nextInt(wide.length + 1), (byte) (random.nextBoolean() ? 0 : 0xff));

            assertThat(number(Scalar.reduce(Bytes.of(wide)))).isEqualTo(new BigInteger(1, wide).mod(ORDER));
        }
        assertThat(Scalar.reduce(Curve.ORDER.bytes())).isEqualTo(Scalar.ZERO);
    }

    @Test
    void knowsWhereTheHighHalfStarts() {
        Scalar justAboveHalf = Scalar.of(2).invertPublic();

        assertThat(justAboveHalf.isHigh()).isTrue();
        assertThat(justAboveHalf.minus(Scalar.ONE).isHigh()).isFalse();
        assertThatThrownBy(Scalar.ZERO::invertPublic).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void readsOnlyValidKeysAndScalars() {
        assertThat(PrivateKey.of(Bytes32.of(ORDER.subtract(BigInteger.ONE))).scalar())
                .isEqualTo(Scalar.of(-1));
        assertThatThrownBy(() -> PrivateKey.of(Curve.ORDER)).isInstanceOf(DecodeException.class);
        assertThatThrownBy(() -> PrivateKey.of(Bytes32.ZERO)).isInstanceOf(DecodeException.class);
        assertThatThrownBy(() -> new PublicKey(Point.INFINITY.toBytes())).isInstanceOf(DecodeException.class);
    }

    @Test
    void readsAnyBytesAsAPointOrRefusesThem() {
        int accepted = 0;
        for (int round = 0; round < 1000; round++) {
            Bytes encoded = new Encoder()
                    .u8(round % 8)
                    .value(Scalar.random(random), Scalar::write)
                    .toBytes();
            try {
                assertThat(Decoder.decode(encoded, Point::read).toBytes()).isEqualTo(encoded);
                accepted++;
            } catch (DecodeException refused) {
                assertThat(refused).hasMessageContaining("not on secp256k1");
            }
        }
        // Two prefixes in eight, and half of all x.
        assertThat(accepted).isBetween(90, 160);
    }

    @Test
    void representsInfinity() {
        assertThat(Point.sum(List.of())).isEqualTo(Point.INFINITY);
        assertThat(Point.sum(List.of(Point.G, Point.INFINITY, Point.G.negate(), Point.G)))
                .isEqualTo(Point.G);
        assertThat(Decoder.decode(Bytes.of(new byte[33]), Point::read).isInfinity())
                .isTrue();
        assertThatThrownBy(Point.INFINITY::toPublicKey).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void hashesToAPointThatDependsOnTagAndContent() {
        Point point = Point.hashToPoint("a", Bytes.utf8("b"));

        assertThat(Point.hashToPoint("a", Bytes.utf8("b"))).isEqualTo(point);
        assertThat(List.of(point, Point.hashToPoint("ab", Bytes.EMPTY), Point.hashToPoint("a", Bytes.EMPTY)))
                .doesNotHaveDuplicates();
    }

    @Test
    void verifiesOnlyTheOneFormOfASignature() {
        for (int round = 0; round < 50; round++) {
            PrivateKey key = PrivateKey.random(random);
            Bytes32 digest = Scalar.random(random).toBytes32();
            Signature signature = key.sign(digest);
            Signature flipped = new Signature(signature.r(), signature.s(), !signature.oddNonce());
            Signature high = new Signature(
                    signature.r(), Bytes32.of(ORDER.subtract(signature.s().toNumber())), flipped.oddNonce());

            assertThat(key.publicKey().verifies(digest, Decoder.decode(signature.toBytes(), Signature::read)))
                    .isTrue();
            assertThat(key.publicKey().verifies(digest.reversed(), signature)).isFalse();
            assertThat(key.publicKey().verifies(digest, flipped)).isFalse();
            assertThat(key.publicKey().verifies(digest, high)).isFalse();
            assertThat(high.recover(digest)).contains(key.publicKey());
        }
    }

    @Test
    void writesMinimalDer() {
        Signature signature = new Signature(Bytes32.of(BigInteger.valueOf(0x80)), Bytes32.of(BigInteger.ONE), false);

        assertThat(signature.toDer().toHex()).isEqualTo("3007" + "02020080" + "020101");
    }

    @Test
    void neverShowsASecret() {
        PrivateKey key = PrivateKey.random(random);

        assertThat(key + " " + key.scalar()).doesNotContain(key.toBytes32().toHex());
    }

    private static BigInteger number(Scalar scalar) {
        return scalar.toBytes32().toNumber();
    }
}
