package darknode.base.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class SchnorrTest {
    private static final List<Backend> BACKENDS = List.of(new NativeBackend(), new BouncyCastleBackend());

    private final Random random = new Random(1);

    @Test
    void bothBackendsPassTheVectorsOfBip340() throws IOException {
        // The other rows have messages that are no digests.
        List<String[]> rows = vectors("bip340.csv")
                .lines()
                .skip(1)
                .map(line -> line.toLowerCase(Locale.ROOT).split(",", -1))
                .filter(row -> row[4].length() == 64)
                .toList();
        assertThat(rows).hasSize(15);
        for (String[] row : rows) {
            Bytes32 digest = Bytes32.fromHex(row[4]);
            Signature signature = new Signature(
                    Bytes32.fromHex(row[5].substring(0, 64)), Bytes32.fromHex(row[5].substring(64)), false);
            for (Backend backend : BACKENDS) {
                assertThat(backend.verifiesSchnorr(Bytes32.fromHex(row[2]), digest, signature))
                        .as("row %s", row[0])
                        .isEqualTo(row[6].equals("true"));
                if (!row[1].isEmpty()) {
                    assertThat(backend.signSchnorr(Bytes32.fromHex(row[1]), digest, Bytes32.fromHex(row[3])))
                            .isEqualTo(signature);
                }
            }
        }
    }

    @Test
    void tweaksAsTheVectorsOfBip341Do() throws IOException {
        List<MatchResult> cases = Pattern.compile(
                        "(?s)\"internalPubkey\": \"(\\w+)\",\\s*\"scriptTree\".*?\"merkleRoot\": (?:null|\"(\\w+)\"),"
                                + "\\s*\"tweak\": \"(\\w+)\",\\s*\"tweakedPubkey\": \"(\\w+)\""
                                + ".*?\"bip350Address\": \"\\w+\"(?:,\\s*\"scriptPathControlBlocks\": \\[\\s*\"(\\w\\w))?")
                .matcher(vectors("bip341_wallet.json"))
                .results()
                .toList();
        assertThat(cases).hasSize(7);
        for (MatchResult vector : cases) {
            PublicKey internal = PublicKey.fromHex("02" + vector.group(1));
            Optional<Bytes32> root = Optional.ofNullable(vector.group(2)).map(Bytes32::fromHex);
            PublicKey output = internal.taprootOutput(root);

            assertThat(Schnorr.taprootTweak(internal, root).toBytes32().toHex()).isEqualTo(vector.group(3));
            assertThat(output.xOnly().toHex()).isEqualTo(vector.group(4));
            if (root.isPresent()) {
                assertThat(Point.of(output).hasOddY()).isEqualTo(Integer.parseInt(vector.group(5), 16) % 2 == 1);
            }
        }
    }

    @Test
    void theBackendsSignAlikeAndRefuseEveryChange() {
        for (int round = 0; round < 16; round++) {
            PrivateKey key = PrivateKey.random(random);
            Bytes32 x = key.publicKey().xOnly();
            Bytes32 digest = word();
            Bytes32 noise = word();
            Signature signature = key.signSchnorr(digest, noise);
            // This s makes the nonce point come out with the same x and an odd y.
            Scalar secret = Point.of(key.publicKey()).hasOddY() ? key.scalar().negate() : key.scalar();
            Scalar mirrored = Schnorr.challenge(signature.r(), x, digest)
                    .times(secret)
                    .times(Scalar.of(2))
                    .minus(Scalar.reduce(signature.s().bytes()));

            for (Backend backend : BACKENDS) {
                assertThat(backend.signSchnorr(key.toBytes32(), digest, noise)).isEqualTo(signature);
                assertThat(backend.verifiesSchnorr(x, digest, signature)).isTrue();
                assertThat(backend.verifiesSchnorr(x, word(), signature)).isFalse();
                for (Bytes32 other :
                        List.of(Bytes32.ZERO, Curve.ORDER, Bytes32.fromHex("ff".repeat(32)), mirrored.toBytes32())) {
                    assertThat(backend.verifiesSchnorr(other, digest, signature))
                            .isFalse();
                    assertThat(backend.verifiesSchnorr(x, digest, new Signature(other, signature.s(), false)))
                            .isFalse();
                    assertThat(backend.verifiesSchnorr(x, digest, new Signature(signature.r(), other, false)))
                            .isFalse();
                }
            }
        }
    }

    @Test
    void aKeyCountsByItsXAloneAndASignatureHasOneForm() {
        PrivateKey key = PrivateKey.random(random);
        PublicKey mirrored = Point.of(key.publicKey()).negate().toPublicKey();
        Bytes32 digest = word();
        Signature signature = key.signSchnorr(digest, word());

        assertThat(List.of(key.publicKey(), mirrored)).allMatch(either -> either.verifiesSchnorr(digest, signature));
        assertThat(mirrored.verifiesSchnorr(digest, new Signature(signature.r(), signature.s(), true)))
                .isFalse();
        assertThat(key.publicKey().verifiesSchnorr(digest, key.sign(digest))).isFalse();
        assertThat(key.publicKey().verifies(digest, signature)).isFalse();
        assertThat(signature.toSchnorr().toHex())
                .isEqualTo(signature.r().toHex() + signature.s().toHex());
    }

    @Test
    void aTaprootOutputIsTheEvenKeyPlusAHashOfItAndTheScripts() {
        Bytes32 root = word();
        for (Optional<Bytes32> scripts : List.of(Optional.<Bytes32>empty(), Optional.of(root))) {
            Bytes tag = Hashes.sha256(Bytes.utf8("TapTweak")).bytes();
            Bytes32 hash =
                    Hashes.sha256(tag, tag, Point.G.x().bytes(), scripts.isPresent() ? root.bytes() : Bytes.EMPTY);
            PublicKey expected =
                    Point.base(Scalar.reduce(hash.bytes()).plus(Scalar.ONE)).toPublicKey();

            assertThat(Point.G.toPublicKey().taprootOutput(scripts)).isEqualTo(expected);
            assertThat(Point.G.negate().toPublicKey().taprootOutput(scripts)).isEqualTo(expected);
        }
    }

    private Bytes32 word() {
        return Scalar.random(random).toBytes32();
    }

    private static String vectors(String name) throws IOException {
        Path file = Path.of(System.getProperty("darknode.vectors", "vectors"), "bips", name);
        assumeTrue(Files.exists(file), file + " is absent");
        return Files.readString(file);
    }
}
