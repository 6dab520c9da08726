package darknode.chains.dogecoin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.SteppedClock;
import darknode.chains.ChainException;
import darknode.chains.FakeServer;
import darknode.chains.Network;
import darknode.chains.Vectors;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Broadcast.Outcome;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoNode.Unspent;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The adapter against replies recorded from Dogecoin Core 1.14.7, replayed with only their ids changed. */
class RecordedRepliesTest {
    private static final Bytes32 GENESIS = Hashes.sha256();

    private final Dogecoin adapter = new Dogecoin();
    private final FakeServer server = new FakeServer();
    private final UtxoNode node =
            adapter.connect(Network.REGTEST, GENESIS, List.of(server.endpoint()), new SteppedClock());

    @BeforeEach
    void passTheProbe() {
        server.result("getblockhash", "'" + GENESIS + "'");
        replay("getblockchaininfo");
    }

    @AfterEach
    void close() {
        node.close();
        server.close();
    }

    @Test
    void theTipAndAHeightAboveIt() {
        replay("getblockcount");
        assertThat(node.tip()).isEqualTo(new Height(341));

        replay("height too high");
        assertThat(node.hashAt(new Height(99_999))).isEmpty();
    }

    @Test
    void aMergeMinedBlock() {
        JsonNode params = replay("AuxPoW block");
        JsonNode described = JsonMapper.shared()
                .readTree(samples("AuxPoW block").get(1).path("body").stringValue())
                .path("result");

        Block block = node.block(Bytes32.fromHex(params.path(0).stringValue()));

        assertThat(server.requests("getblock").getFirst().params()).isEqualTo(params);
        assertThat(block.previous())
                .hasToString(described.path("previousblockhash").stringValue());
        assertThat(block.time())
                .isEqualTo(Instant.ofEpochSecond(described.path("time").longValue()));
        assertThat(block.transactions().stream().map(each -> each.txid().toHex()))
                .containsExactlyElementsOf(described
                        .path("tx")
                        .valueStream()
                        .map(JsonNode::stringValue)
                        .toList());
    }

    @Test
    void anUnknownBlock() {
        Bytes32 hash = Bytes32.fromHex(replay("unknown block").path(0).stringValue());

        assertThatThrownBy(() -> node.block(hash))
                .isInstanceOf(ChainException.class)
                .hasMessageContaining("Block not found");
    }

    @Test
    void anOutputThatNoDoubleCanHold() {
        server.result("getblockheader", "{'height':341}");

        Unspent found = unspent("output of 2^53+1 units").orElseThrow();

        assertThat(found.output().value()).isEqualTo(Amount.of((1L << 53) + 1));
        assertThat(found.height()).contains(new Height(341));
    }

    @Test
    void outputsThatAreNotInTheChainsUnspentSet() {
        server.result("gettxout", "null");

        assertThat(unspent("mempool tx").orElseThrow().height()).isEmpty();
        assertThat(unspent("mined tx")).isEmpty();
        assertThat(unspent("unknown tx")).isEmpty();
    }

    @Test
    void noEstimate() {
        samples("no estimate").forEach(this::replay);

        assertThat(node.estimateFeeRate()).isEmpty();
        assertThat(server.requests("estimatesmartfee").getFirst().params()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            accepted                          | ACCEPTED
            already in mempool                | ACCEPTED
            replacement                       | ACCEPTED
            already mined, outputs unspent    | ACCEPTED
            already mined, outputs spent      | MISSING_INPUTS
            replacement pays too little       | REFUSED
            zero fee, unconfirmed parent      | REFUSED
            conflict with a non-signalling tx | REFUSED
            hard dust                         | REFUSED
            fee over 100 DOGE                 | REFUSED
            """)
    void broadcasts(String note, Outcome outcome) {
        JsonNode params = replay(note);
        Bytes raw = Bytes.fromHex(params.path(0).stringValue());
        Bytes32 txid = adapter.rules(Network.REGTEST).decodeTransaction(raw).txid();

        assertThat(node.broadcast(new SignedTransaction(txid, raw)).outcome()).isEqualTo(outcome);
        assertThat(server.requests("sendrawtransaction").getFirst().params()).containsExactly(params.path(0));
    }

    private Optional<Unspent> unspent(String note) {
        return node.unspent(new Outpoint(Bytes32.fromHex(replay(note).path(0).stringValue()), 0));
    }

    /** Returns the parameters that the reply was recorded for. */
    private JsonNode replay(String note) {
        JsonNode sample = samples(note).getFirst();
        replay(sample);
        return sample.path("request").path("params");
    }

    private void replay(JsonNode sample) {
        server.reply(
                sample.path("request").path("method").stringValue(),
                sample.path("httpStatus").intValue(),
                sample.path("body").stringValue().replace("\"id\":1}", "\"id\":$ID}"));
    }

    private static List<JsonNode> samples(String note) {
        return Vectors.json("dogecoin/rpc-samples-1.14.7.json")
                .valueStream()
                .filter(sample -> sample.path("note").stringValue().equals(note))
                .toList();
    }
}
