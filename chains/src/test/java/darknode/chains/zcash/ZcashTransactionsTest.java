package darknode.chains.zcash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Fuzz;
import darknode.base.Height;
import darknode.base.curve.Point;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.chains.ChainException;
import darknode.chains.MockCoinNode;
import darknode.chains.Network;
import darknode.chains.Vectors;
import darknode.chains.bitcoin.HashType;
import darknode.chains.bitcoin.Samples;
import darknode.chains.bitcoin.WireReader;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import darknode.chains.utxo.Validity;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ZcashTransactionsTest {
    private static final UtxoRules RULES = new Zcash().rules(Network.MAINNET);
    private static final PublicKey KEY = Point.G.toPublicKey();
    private static final Lock VAULT = new Lock.Key(KEY);
    private static final Lock GATEWAY = new Lock.Tagged(Bytes32.ZERO, KEY);
    private static final Signature SIGNATURE =
            PrivateKey.random(new SplittableRandom(1)).sign(Bytes32.ZERO);
    private static final String NO_INPUT_AND_ONE_OUTPUT = "00" + "01" + "0700000000000000" + "0151";

    @Test
    void zip243sSignatureHashes() {
        for (JsonNode row : rows("zcash/zip_0243.json")) {
            WireReader in = new WireReader(bytes(row.path(0)));
            int input = row.path(2).intValue();

            Bytes32 digest = EarlyTransaction.read(Version.read(in), in)
                    .signatureHash(
                            row.path(5).intValue(),
                            new HashType(row.path(3).intValue()),
                            input < 0 ? OptionalInt.empty() : OptionalInt.of(input),
                            new Output(Amount.of(row.path(4).longValue()), bytes(row.path(1))));

            assertThat(digest.bytes()).isEqualTo(bytes(row.path(6)));
            assertThat(in.position()).isEqualTo(bytes(row.path(0)).size());
        }
    }

    @Test
    void zip244sTxidsAndSignatureHashes() {
        List<Integer> hashTypes = List.of(0x01, 0x02, 0x03, 0x81, 0x82, 0x83);
        for (JsonNode row : rows("zcash/zip_0244.json")) {
            WireReader in = new WireReader(bytes(row.path(0)));
            TreeTransaction transaction = TreeTransaction.read(Version.read(in), in);
            List<Output> spent = IntStream.range(0, row.path(3).size())
                    .mapToObj(i -> new Output(
                            Amount.of(row.path(3).path(i).longValue()),
                            bytes(row.path(4).path(i))))
                    .toList();

            assertThat(in.position()).isEqualTo(bytes(row.path(0)).size());
            assertThat(transaction.txid().reversed().bytes()).isEqualTo(bytes(row.path(1)));
            assertThat(transaction
                            .signatureHash(new HashType(HashType.ALL), OptionalInt.empty(), spent)
                            .bytes())
                    .isEqualTo(bytes(row.path(6)));
            for (int i = 0; i < hashTypes.size(); i++) {
                if (!row.path(7 + i).isNull()) {
                    OptionalInt input = OptionalInt.of(row.path(5).intValue());
                    assertThat(transaction
                                    .signatureHash(new HashType(hashTypes.get(i)), input, spent)
                                    .bytes())
                            .isEqualTo(bytes(row.path(7 + i)));
                }
            }
        }
    }

    // The expected values come from the Python reference code of the two ZIPs.
    @Test
    void signsVersionFiveAndBeforeItsUpgradeVersionFour() {
        Draft current = sweep(0x37a5165bL);
        Draft canopy = sweep(0xe9ff75a6L);

        assertThat(RULES.digests(current))
                .map(Bytes32::toHex)
                .containsExactly(
                        "f950668c7203b0bb9f0d0f1c3b9af5fccce0291c1397efd4b845f560b43e830c",
                        "67abf45a57a5ebf529ea6d503cc855c0fa664d4bf7dc61be99a256639bd17b68");
        assertThat(RULES.assemble(current, List.of(SIGNATURE, SIGNATURE)).txid())
                .hasToString("ce8af9cb408c0c1427f00674a88f1538d485cf938b64eda1290ab828c6997e52");
        assertThat(RULES.digests(canopy))
                .map(Bytes32::toHex)
                .containsExactly(
                        "48e23817fcecc77c547b9c23bc9d8702284e4f24eda98cc22342e1c8783a4ab5",
                        "7c5d54b01648c2bbf825d17e739339a9e72a5d8c4190bf0188462a9d802ffb3e");
        assertThat(RULES.assemble(canopy, List.of(SIGNATURE, SIGNATURE)).raw().toHex())
                .startsWith("0400008085202f89");
        assertThatThrownBy(() -> RULES.digests(new Draft(current.inputs(), current.outputs())))
                .hasMessageContaining("branch id");
    }

    // The expected ids come from a second implementation, which reproduces ZIP 244's vectors and a public Ironwood
    // txid.
    @Test
    void aPaymentOutOfEveryShieldedPoolIsNoCoinbase() {
        String sapling = "02" + filler(2 * 96) + "01" + filler(756) + filler(8 + 32 + 2 * 256 + 192 + 64);
        String common = "5b16a537" + filler(8) + NO_INPUT_AND_ONE_OUTPUT + sapling + actions(2);
        Map.of(
                        "050000800a27a726" + common,
                        "6f925d510479c04e4a0ac51476cd284155915af4ec2c87e3f23180e7e67ad675",
                        "0600008098b684d8" + common + actions(1),
                        "2dce3fd628d954880f522d63af4375f1ed8c766f3bdb58166c88405e6b861084")
                .forEach((raw, txid) -> {
                    assertThat(RULES.decodeTransaction(Bytes.fromHex(raw)))
                            .isEqualTo(unshielding(Bytes32.fromHex(txid)));
                    Fuzz.decoder(Bytes.fromHex(raw), RULES::decodeTransaction);
                });
    }

    @Test
    void theEarlyVersionsAreReadToTheirEnds() {
        String oldJoinSplit = "01" + filler(1802 + 32 + 64);
        String sapling =
                filler(8) + "01" + filler(384) + "01" + filler(948) + "01" + filler(1698 + 32 + 64) + filler(64);
        for (String hex : List.of(
                "01000000" + NO_INPUT_AND_ONE_OUTPUT + filler(4),
                "02000000" + NO_INPUT_AND_ONE_OUTPUT + filler(4) + oldJoinSplit,
                "030000807082c403" + NO_INPUT_AND_ONE_OUTPUT + filler(8) + oldJoinSplit,
                "0400008085202f89" + NO_INPUT_AND_ONE_OUTPUT + filler(8) + sapling)) {
            assertThat(RULES.decodeTransaction(Bytes.fromHex(hex))).isEqualTo(unshielding(Samples.id(hex)));
            Fuzz.decoder(Bytes.fromHex(hex), RULES::decodeTransaction);
        }
    }

    @ParameterizedTest
    @CsvSource({"0700008098b684d8,7", "06000080ffffffff,6", "0500008085202f89,5", "03000000,3"})
    void anUnknownVersionStopsTheReadingOfItsBlockButNotOfTheMempool(String start, int version) {
        String unknown = start + "00".repeat(60);
        String header = "04000000" + "00".repeat(136) + "00";
        try (MockCoinNode mock = new MockCoinNode(new Zcash());
                UtxoNode node = mock.connect();
                MempoolReader mempool = mock.mempool()) {
            mock.addBlock(Samples.id(header), Samples.block(header, List.of(Samples.COINBASE, unknown)));
            mock.addToMempool(Bytes32.ZERO, Bytes.fromHex(unknown));

            assertThatThrownBy(() -> node.block(Samples.id(header)))
                    .isInstanceOf(ChainException.class)
                    .hasMessageContainingAll("unknown version " + version, "newer release");
            assertThat(mempool.transaction(Bytes32.ZERO)).isEmpty();
        }
    }

    /** With the vault's own input of 148 bytes, a sweep takes 208, a payout 34, and the longest memo 92. */
    @ParameterizedTest
    @CsvSource({
        "0,0,0,10000",
        "0,0,80,20000",
        "1,0,0,15000",
        "0,1,10,15000",
        "3,1,10,30000",
        "3,6,80,50000",
        "100,0,0,700000"
    })
    void theLowestFeeIsZip317s(int sweeps, int payouts, int memo, long fee) {
        List<Coin> inputs = IntStream.rangeClosed(0, sweeps)
                .mapToObj(i -> coin(i, i == 0 ? VAULT : GATEWAY))
                .toList();
        List<Output> outputs =
                new ArrayList<>(Collections.nCopies(1 + payouts, new Output(Amount.ZERO, RULES.script(VAULT))));
        outputs.add(new Output(Amount.ZERO, RULES.dataScript(Bytes.of(new byte[memo]))));

        assertThat(RULES.policy().minimumRate().feeFor(RULES.virtualSize(new Draft(inputs, outputs))))
                .isEqualTo(Amount.of(fee));
    }

    private static Draft sweep(long branch) {
        return new Draft(
                List.of(coin(0, VAULT), coin(1, GATEWAY)),
                List.of(new Output(Amount.of(285_000), RULES.script(VAULT))),
                Optional.of(new Validity(branch, new Height(1000))));
    }

    private static Coin coin(int index, Lock lock) {
        return new Coin(
                new Outpoint(Bytes32.of(BigInteger.valueOf(index + 1L)), index),
                Amount.of(100_000L * (index + 1)),
                lock);
    }

    private static Transaction unshielding(Bytes32 txid) {
        return new Transaction(
                txid, List.of(), List.of(new Output(Amount.of(7), Bytes.fromHex("51"))), Transaction.Kind.ORDINARY);
    }

    private static String actions(int count) {
        return "%02x".formatted(count) + filler(820 * count + 1 + 8 + 32) + "03" + filler(3 + 64 * count + 64);
    }

    private static String filler(int size) {
        return IntStream.range(0, size).mapToObj(i -> "%02x".formatted(i % 251)).collect(Collectors.joining());
    }

    private static Bytes bytes(JsonNode hex) {
        return Bytes.fromHex(hex.stringValue());
    }

    static List<JsonNode> rows(String file) {
        List<JsonNode> rows = Vectors.json(file).valueStream().skip(2).toList();
        assertThat(rows).isNotEmpty();
        return rows;
    }
}
