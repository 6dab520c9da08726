package darknode.chains.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.UtxoRules;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scripts and spends of gates, spelled out in hexadecimal without the code under test. */
class GatesTest {
    private static final UtxoRules RULES = Samples.BITCOIN;
    private static final String TAG = "7a".repeat(32);
    private static final String X1 = "79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798";
    private static final String X2 = "c6047f9441ed7d6d3045406e95c07cd85c778e4b8cef3ca7abac09b95c709ee5";
    private static final PublicKey COMMITTEE = PublicKey.fromHex("02" + X1);
    private static final PublicKey DEPOSITOR = PublicKey.fromHex("03" + X2);
    private static final String BRANCHES = "20" + TAG + "75632102" + X1 + "67%s752103" + X2 + "68ac";
    private static final String STRICT_BRANCHES = "20" + TAG + "755187632102" + X1 + "67%s752103" + X2 + "68ac";
    private static final String LEAF = "20" + TAG + "75%s7520" + X2 + "ac";
    private static final String AFTER_A_DAY = "029000b2";
    private static final Signature SIGNATURE =
            new Signature(Bytes32.fromHex("11".repeat(32)), Bytes32.fromHex("22".repeat(32)), false);
    private static final String ECDSA = "30440220" + "11".repeat(32) + "0220" + "22".repeat(32) + "01";
    private static final String SCHNORR = "11".repeat(32) + "22".repeat(32);
    private static final String SPENT = "01" + "00".repeat(32) + "03000000";
    private static final String PAID = "01" + Samples.output(900);

    @ParameterizedTest
    @CsvSource({
        "true,1,51b2",
        "true,16,60b2",
        "true,17,0111b2",
        "true,127,017fb2",
        "true,128,028000b2",
        "true,32768,03008000b2",
        "true,65535,03ffff00b2",
        "false,8388608,0400008000b1",
        "false,499999999,04ff64cd1db1"
    })
    void aRefundsBlocksAreTheShortestPush(boolean relative, int blocks, String waiting) {
        RefundPath refund = new RefundPath(DEPOSITOR, relative, blocks);

        assertThat(GateScripts.of(gate(Lock.Form.LEGACY, refund)).toHex())
                .isEqualTo(STRICT_BRANCHES.formatted(waiting));
        assertThat(GateScripts.of(gate(Lock.Form.SEGWIT, refund)).toHex()).isEqualTo(BRANCHES.formatted(waiting));
        assertThat(GateScripts.of(gate(Lock.Form.TAPROOT, refund)).toHex()).isEqualTo(LEAF.formatted(waiting));
    }

    @ParameterizedTest
    @CsvSource({"true,0", "true,65536", "false,-1", "false,500000000"})
    void blocksThatWouldMeanSomethingElseAreRefused(boolean relative, int blocks) {
        assertThatThrownBy(() -> new RefundPath(DEPOSITOR, relative, blocks))
                .hasMessageContaining("lies between 1 and");
    }

    @Test
    void withoutARefundOnlyTheCommitteeCanSpend() {
        Lock.Gate segwit = new Lock.Gate(Lock.Form.SEGWIT, Bytes32.fromHex(TAG), COMMITTEE, Optional.empty());
        Lock.Gate taproot = new Lock.Gate(Lock.Form.TAPROOT, Bytes32.fromHex(TAG), COMMITTEE, Optional.empty());
        String script = "20" + TAG + "752102" + X1 + "ac";

        assertThat(signed(segwit)).isEqualTo(witnessed("01", "fdffffff", "02" + sized(ECDSA) + sized(script)));
        assertThat(GateScripts.of(taproot).toHex()).isEqualTo("6a20" + TAG);
        assertThatThrownBy(() -> new Lock.Reclaim(taproot)).hasMessageContaining("no refund key");
    }

    @Test
    void legacySpendsChooseTheirBranchWithTheShortestPush() {
        Lock.Gate relative = afterADay(Lock.Form.LEGACY);
        Lock.Gate absolute = gate(Lock.Form.LEGACY, new RefundPath(DEPOSITOR, false, 144));
        String script = "4c" + sized(STRICT_BRANCHES.formatted(AFTER_A_DAY));

        assertThat(signed(relative))
                .isEqualTo("01000000" + SPENT + sized(sized(ECDSA) + "51" + script) + "fdffffff" + PAID + "00000000");
        assertThat(signed(new Lock.Reclaim(relative)))
                .isEqualTo("02000000" + SPENT + sized(sized(ECDSA) + "00" + script) + "90000000" + PAID + "00000000");
        assertThat(signed(new Lock.Reclaim(absolute)))
                .isEqualTo(
                        "01000000" + SPENT + sized(sized(ECDSA) + "004c" + sized(STRICT_BRANCHES.formatted("029000b1")))
                                + "fdffffff" + PAID + "90000000");
    }

    @Test
    void segwitSpends() {
        Lock.Gate gate = afterADay(Lock.Form.SEGWIT);
        String script = BRANCHES.formatted(AFTER_A_DAY);

        assertThat(RULES.script(gate).toHex()).isEqualTo("0020" + sha256(script));
        assertThat(signed(gate)).isEqualTo(witnessed("01", "fdffffff", "03" + sized(ECDSA) + "0101" + sized(script)));
        assertThat(signed(new Lock.Reclaim(gate)))
                .isEqualTo(witnessed("02", "90000000", "03" + sized(ECDSA) + "00" + sized(script)));
    }

    @Test
    void taprootSpends() {
        Lock.Gate gate = afterADay(Lock.Form.TAPROOT);
        String leaf = LEAF.formatted(AFTER_A_DAY);
        Bytes32 root = Bytes32.fromHex(tagged("TapLeaf", "c0" + sized(leaf)));
        // The committee's secret is 1.
        BigInteger secret = new BigInteger(tagged("TapTweak", X1 + root), 16).add(BigInteger.ONE);
        String output = PrivateKey.of(Bytes32.of(secret)).publicKey().toString();
        String control = (output.startsWith("02") ? "c0" : "c1") + X1;

        assertThat(RULES.scriptRoot(gate)).contains(root);
        assertThat(RULES.script(gate).toHex()).isEqualTo("5120" + output.substring(2));
        assertThat(signed(gate)).isEqualTo(witnessed("01", "fdffffff", "01" + sized(SCHNORR)));
        assertThat(signed(new Lock.Reclaim(gate)))
                .isEqualTo(witnessed("02", "90000000", "03" + sized(SCHNORR) + sized(leaf) + sized(control)));
    }

    @Test
    void taprootDigestsByKeyAndByLeaf() {
        Lock.Gate gate = afterADay(Lock.Form.TAPROOT);
        String message = "0000%s00000000" + sha256(SPENT.substring(2)) + sha256("e803000000000000")
                + sha256(sized(RULES.script(gate).toHex())) + "%s" + sha256(PAID.substring(2)) + "%s";
        String byLeaf = "0200000000" + tagged("TapLeaf", "c0" + sized(LEAF.formatted(AFTER_A_DAY))) + "00ffffffff";

        assertThat(RULES.digests(draft(gate)))
                .map(Bytes32::toHex)
                .containsExactly(tagged("TapSighash", message.formatted("01000000", sha256("fdffffff"), "0000000000")));
        assertThat(RULES.digests(draft(new Lock.Reclaim(gate))))
                .map(Bytes32::toHex)
                .containsExactly(tagged("TapSighash", message.formatted("02000000", sha256("90000000"), byLeaf)));
    }

    @Test
    void aTaprootPsbtHoldsTheLeafAndNeedsNoBlock() {
        Lock.Gate gate = afterADay(Lock.Form.TAPROOT);

        Bytes psbt = RULES.psbt().orElseThrow().encode(draft(new Lock.Reclaim(gate)), _ -> Bytes.EMPTY);

        assertThat(psbt.toHex())
                .isEqualTo("70736274ff" + "0100" + sized("02000000" + SPENT + "0090000000" + PAID + "00000000") + "00"
                        + "0101"
                        + sized("e803000000000000" + sized(RULES.script(gate).toHex()))
                        + "2215" + GateScripts.controlBlock(gate) + sized(LEAF.formatted(AFTER_A_DAY) + "c0")
                        + "0117" + sized(X1) + "0118"
                        + sized(RULES.scriptRoot(gate).orElseThrow().toHex()) + "00" + "00");
    }

    @Test
    void aLegacyPsbtTakesThePreviousTransactionOutOfItsBlock() {
        String payment = Samples.payment(1000);
        List<String> transactions = List.of(Samples.COINBASE, Samples.payment(5), payment);
        Bytes merged =
                Samples.block(Samples.header(Samples.MERGED_VERSION, transactions) + Samples.AUX_POW, transactions);
        Bytes witnessed = Samples.block(
                Samples.header(Samples.PLAIN_VERSION, transactions),
                List.of(Samples.COINBASE, Samples.payment(5), Samples.withWitness(payment, "0101aa")));
        Coin coin = new Coin(
                new Outpoint(Samples.id(payment), 0), Amount.of(1000), new Lock.Reclaim(afterADay(Lock.Form.LEGACY)));
        Draft draft = new Draft(List.of(coin), draft(coin.lock()).outputs());
        String fields = "000100" + sized(payment) + "01030401000000" + "0104"
                + sized(STRICT_BRANCHES.formatted(AFTER_A_DAY)) + "0000";

        assertThat(Samples.DOGECOIN
                        .psbt()
                        .orElseThrow()
                        .encode(draft, _ -> merged)
                        .toHex())
                .endsWith(fields);
        assertThat(RULES.psbt().orElseThrow().encode(draft, _ -> witnessed).toHex())
                .endsWith(fields);
        assertThatThrownBy(() -> RULES.psbt().orElseThrow().encode(draft, _ -> Samples.block(Samples.COINBASE)))
                .hasMessageContaining("does not hold the transaction");
    }

    @Test
    void aChainWithoutSegwitMakesNoWitnessOutput() {
        assertThat(List.of(afterADay(Lock.Form.SEGWIT), afterADay(Lock.Form.TAPROOT), new Lock.TaprootKey(COMMITTEE)))
                .allSatisfy(lock ->
                        assertThatThrownBy(() -> Samples.DOGECOIN.script(lock)).hasMessageContaining("no segwit"));
        assertThat(Samples.DOGECOIN.scripts().objection(afterADay(Lock.Form.LEGACY)))
                .contains("its refunds open at a height");
    }

    private static Lock.Gate afterADay(Lock.Form form) {
        return gate(form, new RefundPath(DEPOSITOR, true, 144));
    }

    private static Lock.Gate gate(Lock.Form form, RefundPath refund) {
        return new Lock.Gate(form, Bytes32.fromHex(TAG), COMMITTEE, Optional.of(refund));
    }

    private static Draft draft(Lock lock) {
        return new Draft(
                List.of(new Coin(new Outpoint(Bytes32.ZERO, 3), Amount.of(1000), lock)),
                List.of(new Output(Amount.of(900), Bytes.fromHex("51"))));
    }

    private static String signed(Lock lock) {
        return RULES.assemble(draft(lock), List.of(SIGNATURE)).raw().toHex();
    }

    private static String witnessed(String version, String sequence, String witness) {
        return version + "0000000001" + SPENT + "00" + sequence + PAID + witness + "00000000";
    }

    private static String sized(String hex) {
        return "%02x%s".formatted(hex.length() / 2, hex);
    }

    private static String tagged(String tag, String hex) {
        return sha256(sha256(Bytes.utf8(tag).toHex()).repeat(2) + hex);
    }

    private static String sha256(String hex) {
        return Hashes.sha256(Bytes.fromHex(hex)).toHex();
    }
}
