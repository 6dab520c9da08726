package darknode.chains.bitcoin;

import static darknode.chains.bitcoin.Samples.BITCOIN;
import static darknode.chains.bitcoin.Samples.DOGECOIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Fuzz;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Signature;
import darknode.chains.Network;
import darknode.chains.Vectors;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bitcoinj.core.Transaction;
import org.bitcoinj.core.TransactionInput;
import org.bitcoinj.script.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Scripts, digests and whole transactions, judged by public vectors and by bitcoinj. */
class SigningTest {
    private final RandomGenerator random = new SplittableRandom(1);
    private final PrivateKey key = PrivateKey.random(random);
    private final Bytes keyHash = Hashes.hash160(key.publicKey().compressed());
    private final Bytes32 tag = Hashes.sha256();
    private final Lock own = new Lock.Key(key.publicKey());
    private final Lock legacy = new Lock.LegacyKey(key.publicKey());
    private final Lock gateway = new Lock.Tagged(tag, key.publicKey());

    @Test
    void bitcoinCoresSignatureHashes() {
        List<JsonNode> rows =
                Vectors.json("bitcoin/sighash.json").valueStream().skip(1).toList();
        for (JsonNode row : rows) {
            // These scripts hold only one-byte opcodes. OP_CODESEPARATOR is the caller's to remove.
            Bytes script = Bytes.fromHex(row.path(1).stringValue().replaceAll("\\G((?:..)*?)ab", "$1"));

            Bytes32 digest = hashesOf(row.path(0))
                    .legacy(row.path(2).intValue(), script, row.path(3).intValue());

            assertThat(digest.reversed()).hasToString(row.path(4).stringValue());
        }
        assertThat(rows).isNotEmpty();
    }

    @Test
    void bip143sSignatureHashes() {
        JsonNode rows = Vectors.json("bips/bip143.json");
        for (JsonNode row : rows) {
            Bytes32 digest = hashesOf(row.path("unsignedTx"))
                    .witness(
                            row.path("inputIndex").intValue(),
                            Bytes.fromHex(row.path("scriptCode").stringValue()),
                            Amount.of(row.path("amount").longValue()),
                            row.path("hashType").intValue());

            assertThat(digest).hasToString(row.path("sigHash").stringValue());
        }
        assertThat(rows).isNotEmpty();
    }

    @Test
    void bitcoinCashNodesSignatureHashes() {
        List<JsonNode> rows =
                Vectors.json("bch/sighash_forkid.json").valueStream().skip(1).toList();
        for (JsonNode row : rows) {
            Bytes32 digest = hashesOf(row.path(0))
                    .witness(
                            row.path(2).intValue(),
                            Bytes.fromHex(row.path(1).stringValue()),
                            Amount.ZERO,
                            row.path(3).intValue());

            assertThat(digest.reversed()).hasToString(row.path(4).stringValue());
        }
        assertThat(rows).isNotEmpty();
    }

    @Test
    void eachLockHasItsScript() {
        String toKey = "76a914" + keyHash + "88ac";
        String toGateway = "a914" + Hashes.hash160(Bytes.fromHex("20" + tag + "75" + toKey)) + "87";

        assertThat(Stream.of(own, legacy, gateway)
                        .map(lock -> BITCOIN.script(lock).toHex()))
                .containsExactly("0014" + keyHash, toKey, toGateway);
        assertThat(Stream.of(own, legacy, gateway)
                        .map(lock -> DOGECOIN.script(lock).toHex()))
                .containsExactly(toKey, toKey, toGateway);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BTC", "DOGE"})
    void bitcoinjAgreesOnRandomDrafts(String asset) {
        UtxoRules rules = UtxoAdapters.find(asset).rules(Network.MAINNET);
        for (int round = 0; round < 20; round++) {
            // The first has so many outputs that their count takes three bytes.
            Draft draft = draft(rules, random.nextInt(1, 5), round == 0 ? 300 : random.nextInt(1, 5));
            List<Bytes32> digests = rules.digests(draft);

            SignedTransaction signed =
                    rules.assemble(draft, digests.stream().map(key::sign).toList());

            Transaction theirs = Transaction.read(signed.raw().asBuffer());
            int bound = rules.virtualSize(draft);
            assertThat(theirs.getTxId()).hasToString(signed.txid().toHex());
            assertThat(theirs.getVsize()).isBetween(bound - 3 * draft.inputs().size(), bound);
            assertThat(theirs.getInputs()).allMatch(TransactionInput::isOptInFullRBF);
            assertThat(outputsOf(theirs)).isEqualTo(draft.outputs());
            for (int i = 0; i < digests.size(); i++) {
                judgeInput(theirs, i, draft.inputs().get(i), rules, digests.get(i));
            }
        }
    }

    @Test
    void assemblesOnlyWithOneSignaturePerInput() {
        List<Signature> one = List.of(key.sign(tag));

        assertThatThrownBy(() -> BITCOIN.assemble(draft(BITCOIN, 2, 1), one))
                .hasMessageContaining("2 inputs and 1 signatures");
        assertThatThrownBy(() -> BITCOIN.assemble(draft(BITCOIN, 0, 1), List.of()))
                .hasMessageContaining("at least one input");
    }

    @Test
    void carriesUpToEightyBytesOfDataInOneSpelling() {
        for (int size = 0; size <= 80; size++) {
            Bytes data = Bytes.fromHex("01".repeat(size));
            Bytes script = BITCOIN.dataScript(data);

            assertThat(script.toHex()).isEqualTo((size > 75 ? "6a4c%02x%s" : "6a%02x%s").formatted(size, data));
            assertThat(BITCOIN.dataOf(script)).contains(data);
        }
        assertThatThrownBy(() -> BITCOIN.dataScript(Bytes.of(new byte[81]))).hasMessageContaining("at most 80");
        assertThat(List.of(
                        "",
                        "6a",
                        "6a4c",
                        "6a51",
                        "6a4c0107",
                        "6a0207",
                        "6a01070107",
                        "510107",
                        "6a4c51" + "00".repeat(81)))
                .allMatch(script -> BITCOIN.dataOf(Bytes.fromHex(script)).isEmpty());
    }

    @Test
    void aDamagedDataScriptGivesNothingOrExactlyItsData() {
        for (int round = 0; round < 3000; round++) {
            Bytes script = Fuzz.damage(BITCOIN.dataScript(Bytes.of(new byte[round % 81])), random);

            assertThat(BITCOIN.dataOf(script).map(BITCOIN::dataScript)).isIn(Optional.empty(), Optional.of(script));
        }
    }

    @Test
    void feesRoundUpAndRatesDown() {
        assertThat(new FeeRate(1001).feeFor(100)).isEqualTo(Amount.of(101));
        assertThat(new FeeRate(1000).feeFor(100)).isEqualTo(Amount.of(100));
        assertThat(FeeRate.of(Amount.of(100), 300)).isEqualTo(new FeeRate(333));
    }

    /** bitcoinj's interpreter runs the older scripts; for a witness it supplies the digest. */
    private void judgeInput(Transaction theirs, int index, Coin coin, UtxoRules rules, Bytes32 digest) {
        TransactionInput input = theirs.getInput(index);
        Script spent = Script.parse(rules.script(coin.lock()).toArray());
        var value = org.bitcoinj.base.Coin.valueOf(coin.value().toLong());

        assertThat(outpointOf(input)).isEqualTo(coin.outpoint());
        input.getScriptSig().correctlySpends(theirs, index, input.getWitness(), value, spent, Script.ALL_VERIFY_FLAGS);
        if (input.hasWitness()) {
            byte[] scriptCode = rules.script(legacy).toArray();
            assertThat(theirs.hashForWitnessSignature(index, scriptCode, value, Transaction.SigHash.ALL, false))
                    .hasToString(digest.toHex());
        }
    }

    private Draft draft(UtxoRules rules, int inputs, int outputs) {
        return new Draft(
                Stream.generate(() -> new Coin(new Outpoint(hash(), random.nextInt(1000)), amount(), lock()))
                        .limit(inputs)
                        .toList(),
                Stream.generate(() -> new Output(amount(), rules.script(lock())))
                        .limit(outputs)
                        .toList());
    }

    private Lock lock() {
        return List.of(own, legacy, gateway).get(random.nextInt(3));
    }

    private Amount amount() {
        return Amount.of(random.nextLong(1L << 50));
    }

    private Bytes32 hash() {
        return Hashes.sha256(Bytes.utf8(Long.toString(random.nextLong())));
    }

    private static SignatureHashes hashesOf(JsonNode hex) {
        Transaction parsed = Transaction.read(Bytes.fromHex(hex.stringValue()).asBuffer());
        List<TransactionBody.Input> inputs = parsed.getInputs().stream()
                .map(input -> new TransactionBody.Input(outpointOf(input), (int) input.getSequenceNumber()))
                .toList();
        return new SignatureHashes((int) parsed.getVersion(), inputs, outputsOf(parsed), (int)
                parsed.lockTime().rawValue());
    }

    private static Outpoint outpointOf(TransactionInput input) {
        return new Outpoint(Bytes32.of(input.getOutpoint().hash().getBytes()), (int)
                input.getOutpoint().index());
    }

    private static List<Output> outputsOf(Transaction parsed) {
        return parsed.getOutputs().stream()
                .map(output -> new Output(Amount.of(output.getValue().getValue()), Bytes.of(output.getScriptBytes())))
                .toList();
    }
}
