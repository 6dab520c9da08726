package darknode.chains.bitcoin;

import static darknode.chains.bitcoin.Samples.AUX_POW;
import static darknode.chains.bitcoin.Samples.BITCOIN;
import static darknode.chains.bitcoin.Samples.COINBASE;
import static darknode.chains.bitcoin.Samples.DOGECOIN;
import static darknode.chains.bitcoin.Samples.MERGED_VERSION;
import static darknode.chains.bitcoin.Samples.PLAIN_VERSION;
import static darknode.chains.bitcoin.Samples.block;
import static darknode.chains.bitcoin.Samples.header;
import static darknode.chains.bitcoin.Samples.id;
import static darknode.chains.bitcoin.Samples.input;
import static darknode.chains.bitcoin.Samples.output;
import static darknode.chains.bitcoin.Samples.payment;
import static darknode.chains.bitcoin.Samples.transaction;
import static darknode.chains.bitcoin.Samples.withWitness;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Fuzz;
import darknode.chains.Network;
import darknode.chains.Vectors;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoRules;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class BlocksTest {
    private static final String WITNESS = "02" + "01aa" + "02bbcc";
    private static final List<String> THREE = List.of(COINBASE, payment(1), payment(2));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ltc-regtest-432",
                "ltc-regtest-433",
                "ltc-regtest-435",
                "zec-main-419202",
                "zec-main-1687107",
                "zec-main-1687121",
                "btc-main-169482",
                "btc-main-227835",
                "btc-main-866342",
                "btc-test-924634",
                "doge-main-1",
                "doge-main-250000",
                "doge-main-371337",
                "doge-main-748634",
                "doge-main-4845051",
                "doge-regtest-341"
            })
    void readsPublicBlocks(String name) {
        JsonNode facts = Vectors.json("blocks/" + name + ".json");

        Block block = UtxoAdapters.find(name.substring(0, name.indexOf('-')).toUpperCase(Locale.ROOT))
                .rules(Network.MAINNET)
                .decodeBlock(Vectors.bytes("blocks/" + name + ".bin"));

        List<Output> outputs = block.transactions().stream()
                .flatMap(each -> each.outputs().stream())
                .toList();
        assertThat(block.hash()).hasToString(facts.path("hash").stringValue());
        assertThat(block.previous()).hasToString(facts.path("previousHash").stringValue());
        assertThat(block.transactions().stream()
                        .map(each -> each.txid().toHex())
                        .toList())
                .isEqualTo(facts.path("txids")
                        .valueStream()
                        .map(JsonNode::stringValue)
                        .toList());
        assertThat(outputs).hasSize(facts.path("outputCount").intValue());
        assertThat(Amount.sum(outputs, Output::value))
                .hasToString(facts.path("totalOutputValue").stringValue());
    }

    @ParameterizedTest
    @ValueSource(strings = {"doge-main-371337", "doge-main-4845051", "ltc-regtest-432", "zec-main-419202"})
    void refusesPublicBlocksOfOtherFormatsRatherThanMisreadThem(String name) {
        Bytes raw = Vectors.bytes("blocks/" + name + ".bin");

        assertThatThrownBy(() -> BITCOIN.decodeBlock(raw)).isInstanceOf(DecodeException.class);
    }

    @Test
    void readsEveryFieldOfABlock() {
        Bytes script = Bytes.fromHex("51");
        long aboveDoubles = (1L << 53) + 1;
        List<String> transactions = List.of(COINBASE, payment(aboveDoubles));
        String header = header(PLAIN_VERSION, transactions);

        assertThat(BITCOIN.decodeBlock(block(header, transactions)))
                .isEqualTo(new Block(
                        id(header),
                        Bytes32.of(BigInteger.valueOf(7)),
                        Instant.parse("2106-02-07T06:28:15Z"),
                        List.of(
                                new Transaction(id(COINBASE), List.of(), List.of(new Output(Amount.of(50), script))),
                                new Transaction(
                                        id(payment(aboveDoubles)),
                                        List.of(new Outpoint(Bytes32.of(BigInteger.ONE), 2)),
                                        List.of(new Output(Amount.of(aboveDoubles), script))))));
    }

    @Test
    void readsMerkleTreesOfEveryShape() {
        List<String> transactions = new ArrayList<>(List.of(COINBASE));
        while (transactions.size() < 20) {
            assertThat(BITCOIN.decodeBlock(block(transactions.toArray(String[]::new)))
                            .transactions())
                    .extracting(Transaction::txid)
                    .isEqualTo(transactions.stream().map(Samples::id).toList());
            transactions.add(payment(transactions.size()));
        }
    }

    @Test
    void aWitnessChangesNoTxid() {
        assertThat(BITCOIN.decodeTransaction(Bytes.fromHex(withWitness(payment(1), WITNESS))))
                .isEqualTo(BITCOIN.decodeTransaction(Bytes.fromHex(payment(1))));
    }

    @Test
    void onlyDogecoinSkipsAProofOfMergedMining() {
        String header = header(MERGED_VERSION, THREE);
        Block expected = BITCOIN.decodeBlock(block(header, THREE));
        String segwitParent = Samples.auxPow(withWitness(COINBASE, WITNESS));

        assertThat(DOGECOIN.decodeBlock(block(header + AUX_POW, THREE))).isEqualTo(expected);
        assertThat(DOGECOIN.decodeBlock(block(header + segwitParent, THREE))).isEqualTo(expected);
        assertThat(DOGECOIN.decodeBlock(block(header(PLAIN_VERSION, THREE), THREE))
                        .transactions())
                .isEqualTo(expected.transactions());
        assertThatThrownBy(() -> BITCOIN.decodeBlock(block(header + AUX_POW, THREE)))
                .isInstanceOf(DecodeException.class);
        assertThatThrownBy(() -> DOGECOIN.decodeBlock(block(header, THREE))).isInstanceOf(DecodeException.class);
    }

    @Test
    void refusesABlockThatItsHeaderDoesNotVouchFor() {
        String header = header(PLAIN_VERSION, THREE);

        refusesBlock(block(header, List.of(COINBASE, payment(1), payment(3))), "merkle root");
        refusesBlock(block(header, List.of(COINBASE, payment(1))), "merkle root");
        refusesBlock(block(header, List.of(COINBASE, payment(1), payment(2), payment(2))), "repeats transactions");
        refusesBlock(block(header, List.of()), "no transactions");
        refusesBlock(Bytes.concat(block(header, THREE), Bytes.fromHex("00")), "follow the end");
        refusesBlock(block(payment(1)), "must be a coinbase");
        refusesBlock(block(COINBASE, payment(1), COINBASE), "must be a coinbase");
    }

    @Test
    void refusesMalformedTransactions() {
        String input = input("11".repeat(32), "00000000");

        refusesTransaction(payment(-1), "negative value");
        refusesTransaction(payment(1) + "00", "follow the end");
        refusesTransaction(payment(1).substring(0, payment(1).length() - 2), "ends 1 bytes early");
        refusesTransaction(withWitness(payment(1), "00"), "has none");
        refusesTransaction(transaction("0008" + "01" + input + "00"), "unknown flag 8");
        refusesTransaction(transaction("0001" + "00" + "01" + output(1)), "no inputs");
        refusesTransaction(transaction("fd0100" + input + "00"), "shortest form");
        refusesTransaction(transaction("feffffff7f" + input + "00"), "more than the rest");
        refusesTransaction(transaction("01" + input("11".repeat(32), "ffffffff") + "00"), "cannot exist");
    }

    @Test
    void damagedTransactionsGiveAValueOrAClearError() {
        Fuzz.decoder(Bytes.fromHex(payment(1)), DOGECOIN::decodeTransaction);
        Fuzz.decoder(Bytes.fromHex(withWitness(payment(1), WITNESS)), BITCOIN::decodeTransaction);
    }

    @Test
    void aDamagedBlockNeverYieldsOtherTransactions() {
        List<String> segwit = List.of(COINBASE, withWitness(payment(1), WITNESS), payment(2));

        fuzz(BITCOIN, block(header(PLAIN_VERSION, THREE), segwit));
        fuzz(DOGECOIN, block(header(MERGED_VERSION, THREE) + AUX_POW, THREE));
    }

    private static void fuzz(UtxoRules rules, Bytes sound) {
        List<Transaction> expected = rules.decodeBlock(sound).transactions();
        Fuzz.decoder(
                sound, raw -> assertThat(rules.decodeBlock(raw).transactions()).isEqualTo(expected));
    }

    private static void refusesBlock(Bytes raw, String reason) {
        assertThatThrownBy(() -> BITCOIN.decodeBlock(raw))
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining(reason);
    }

    private static void refusesTransaction(String hex, String reason) {
        assertThatThrownBy(() -> BITCOIN.decodeTransaction(Bytes.fromHex(hex)))
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining(reason);
    }
}
