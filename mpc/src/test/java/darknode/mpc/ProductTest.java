package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.mpc.dealing.Contents;
import darknode.mpc.dealing.Dealer;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Product;
import darknode.mpc.dealing.Proof;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Equations;
import darknode.mpc.sharing.Equations.Term;
import darknode.mpc.sharing.Polynomial;
import darknode.mpc.sharing.Share;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A dealing's product proofs are checked by one weighted sum, in which no error may hide. */
class ProductTest {
    private static final String INVALID = "2 signed an invalid dealing";

    private final RandomGenerator random = new SplittableRandom(1);
    private final Polynomial open = Polynomial.random(Share.random(false, random), 2, false, random);
    private final Polynomial masked = Polynomial.random(Share.random(true, random), 2, true, random);
    private final Product product = new Product(open.commit(), masked.commit());

    @ParameterizedTest
    @ValueSource(ints = {1, 30})
    void wrongProduct_showsInAnyPlaceOfABatch(int items) {
        Table table = tableOf(items);
        Dealer dealer = table.dealer(2, open.at(2), masked.at(2));
        assertThat(dealer.deal().check(table.step)).isPresent();

        for (int item = 0; item < items; item++) {
            List<Polynomial> polynomials = new ArrayList<>(dealer.polynomials());
            Share wrong = polynomials.get(item).coefficients().getFirst().plus(Share.open(Scalar.ONE));
            polynomials.set(item, Polynomial.random(wrong, 2, true, random));
            assertThat(table.sign(2, dealer.seal(polynomials)).check(table.step))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 0, 1, 0", "2, 0, 1, 1", "30, 0, 29, 0", "30, 7, 8, 1"})
    void wrongProduct_errorsThatCancelInABatchStillNameTheDealer(int items, int raised, int lowered, int response) {
        Table table = tableOf(items);
        Contents honest = table.dealer(2, open.at(2), masked.at(2))
                .deal()
                .check(table.step)
                .orElseThrow();
        List<Contents.Item> forged = new ArrayList<>(honest.items());
        forged.set(raised, shift(forged.get(raised), response, 1));
        forged.set(lowered, shift(forged.get(lowered), response, -1));

        table.showAll(table.sign(2, new Contents(honest.ephemeral(), forged)));

        assertThat(table.supports).isEmpty();
        assertThat(table.verdicts()).hasSize(4).containsOnly(INVALID);
    }

    /** The second equation holds for any factor, so the first alone ties it to the dealer's share. */
    @Test
    void wrongProduct_withAFactorThatIsNotTheDealersShare() {
        Table table = tableOf(1);

        table.showAll(table.dealer(2, open.at(3), masked.at(2)).deal());

        assertThat(table.verdicts()).hasSize(4).containsOnly(INVALID);
    }

    @Test
    void aDealerMayMakeAnyPointInfinity() {
        Table table = tableOf(1);
        Contents honest = table.dealer(2, open.at(2), masked.at(2))
                .deal()
                .check(table.step)
                .orElseThrow();
        List<Point> nothing = List.of(Point.INFINITY, Point.INFINITY);
        Contents.Item empty = new Contents.Item(
                new Commitment(nothing),
                honest.items().getFirst().ciphertexts(),
                new Proof(nothing, List.of(Scalar.ZERO, Scalar.ZERO)));

        table.showAll(table.sign(2, new Contents(honest.ephemeral(), List.of(empty))));

        assertThat(table.verdicts()).hasSize(4).containsOnly(INVALID);
    }

    @Test
    void twoFalseEquationsDoNotMakeATrueOne() {
        Equations equations = new Equations();
        assertThat(equations.allHold()).isTrue();
        equations.require(Point.G.plus(Share.H), new Term(Scalar.ONE, Point.G), new Term(Scalar.ONE, Share.H));
        assertThat(equations.allHold()).isTrue();

        equations.require(Point.G, new Term(Scalar.ONE, Share.H));
        equations.require(Share.H, new Term(Scalar.ONE, Point.G));

        assertThat(equations.allHold()).isFalse();
    }

    @Test
    void aProductWithoutItsLayoutIsNotRead() {
        Encoder unmarked =
                new Encoder().u8(3).value(product.left(), Commitment::write).value(product.right(), Commitment::write);

        assertThatThrownBy(() -> Decoder.decode(unmarked.toBytes(), Operation.codec()::read))
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining("layout");
    }

    private Table tableOf(int items) {
        return new Table(Members.of(4), Collections.nCopies(items, product).toArray(Operation[]::new));
    }

    private static Contents.Item shift(Contents.Item item, int response, int by) {
        List<Scalar> scalars = new ArrayList<>(item.proof().scalars());
        scalars.set(response, scalars.get(response).plus(Scalar.of(by)));
        return new Contents.Item(
                item.commitment(), item.ciphertexts(), new Proof(item.proof().points(), scalars));
    }
}
