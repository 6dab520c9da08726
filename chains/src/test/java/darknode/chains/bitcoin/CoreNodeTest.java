package darknode.chains.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.SteppedClock;
import darknode.chains.ChainException;
import darknode.chains.FakeServer;
import darknode.chains.Network;
import darknode.chains.dogecoin.Dogecoin;
import darknode.chains.utxo.Broadcast;
import darknode.chains.utxo.Broadcast.Outcome;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoNode.Unspent;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The answers that a real daemon is hard to talk into. */
class CoreNodeTest {
    private static final Bytes32 GENESIS = Hashes.sha256();
    private static final String PAYMENT = Samples.payment(5);
    private static final SignedTransaction SIGNED = new SignedTransaction(Samples.id(PAYMENT), Bytes.fromHex(PAYMENT));
    private static final Outpoint OUTPOINT = new Outpoint(SIGNED.txid(), 0);

    private final SteppedClock clock = new SteppedClock();
    private final FakeServer server = healthyServer();
    private final UtxoNode node = new Dogecoin().connect(Network.MAINNET, GENESIS, List.of(server.endpoint()), clock);

    @AfterEach
    void close() {
        node.close();
        server.close();
    }

    @Test
    void anEstimatorThatAnswersMinusOneOrAnErrorGivesNoEstimateAndIsNoFault() {
        for (String answer :
                List.of("{'feerate':-1,'blocks':25}", "{'errors':['Insufficient data']}", "{'feerate':0}")) {
            server.result("estimatesmartfee", answer);
            assertThat(node.estimateFeeRate()).isEmpty();
        }
        server.refuse("estimatesmartfee", -32_603, "Fee estimation disabled");
        assertThat(node.estimateFeeRate()).isEmpty();
        assertThat(problem()).isEmpty();

        server.result("estimatesmartfee", "{'feerate':0.01002003}");

        assertThat(node.estimateFeeRate()).contains(new FeeRate(1_002_003));
    }

    @Test
    void aNodeThatCannotWaitForABlockIsNoFault() {
        server.refuse("waitforblockheight", -32_601, "Method not found");
        assertThat(node.awaitBlockAbove(new Height(90))).isEmpty();
        server.result("waitforblockheight", "'soon'");
        assertThat(node.awaitBlockAbove(new Height(90))).isEmpty();
        assertThat(problem()).isEmpty();

        server.answer("waitforblockheight", call -> "{'height':" + call.path(0) + "}");

        assertThat(node.awaitBlockAbove(new Height(90))).contains(new Height(91));
    }

    @Test
    void readsAnAmountExactlyAndCountsDepthFromTheTipInTheSameAnswer() {
        reportOutput("90071992.54740993", 3);

        assertThat(node.unspent(OUTPOINT))
                .contains(new Unspent(
                        new Output(Amount.of((1L << 53) + 1), Bytes.fromHex("51")), Optional.of(new Height(88))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "0.000000001", "1e999999999", "1e-999999999", "92233720368.54775808", "'1'", "null"})
    void refusesAnAmountThatIsNoWholeNumberOfBaseUnits(String value) {
        reportOutput(value, 3);

        assertThatThrownBy(() -> node.unspent(OUTPOINT))
                .isInstanceOf(ChainException.class)
                .hasMessageContaining("expected an amount");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 91})
    void refusesAnImpossibleDepth(int confirmations) {
        reportOutput("1", confirmations);

        assertThatThrownBy(() -> node.unspent(OUTPOINT))
                .hasMessageContaining(confirmations + " confirmations at height 90");
    }

    @Test
    void takesNoBlockOrTransactionButTheOneAskedFor() {
        server.result("getblock", "'" + Samples.block(Samples.COINBASE) + "'");
        server.result("gettxout", "null");
        server.result("getrawtransaction", "{'hex':'" + Samples.payment(6) + "'}");
        server.result("sendrawtransaction", "'" + GENESIS + "'");

        assertThatThrownBy(() -> node.block(GENESIS)).hasMessageContaining("when asked for " + GENESIS);
        assertThatThrownBy(() -> node.unspent(OUTPOINT)).hasMessageContaining("when asked for " + SIGNED.txid());
        assertThatThrownBy(() -> node.broadcast(SIGNED)).hasMessageContaining("when sent " + SIGNED.txid());
    }

    @Test
    void fetchesADamagedBlockFromTheNextEndpoint() {
        List<String> transactions = List.of(Samples.COINBASE, PAYMENT);
        String header = Samples.header(Samples.PLAIN_VERSION, transactions);
        server.result("getblock", "'" + Samples.block(header, List.of(Samples.COINBASE)) + "'");
        try (FakeServer honest = healthyServer();
                UtxoNode both = new Dogecoin()
                        .connect(Network.MAINNET, GENESIS, List.of(server.endpoint(), honest.endpoint()), clock)) {
            honest.result("getblock", "'" + Samples.block(header, transactions) + "'");
            await().until(() ->
                    both.health().stream().allMatch(health -> health.problem().isEmpty()));

            assertThat(both.block(Samples.id(header)).transactions()).hasSize(2);
            assertThat(both.health().getFirst().problem().orElseThrow()).contains("merkle root");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-27,transaction already in block chain,ACCEPTED",
        "-27,Transaction outputs already in utxo set,ACCEPTED",
        "-25,Missing inputs,MISSING_INPUTS",
        "-25,bad-txns-inputs-missingorspent,MISSING_INPUTS",
        "-26,18: bad-txns-inputs-spent,MISSING_INPUTS",
        "-25,Fee exceeds maximum configured by user,REFUSED",
        "-26,258: txn-mempool-conflict,REFUSED",
        "-22,TX decode failed,REFUSED"
    })
    void sortsTheRefusalsOfABroadcast(int code, String message, Outcome outcome) {
        server.refuse("sendrawtransaction", code, message);

        assertThat(node.broadcast(SIGNED)).isEqualTo(new Broadcast(outcome, message));
    }

    @Test
    void aNodeThatIsStartingHasNotRefusedTheTransaction() {
        server.refuse("sendrawtransaction", -28, "Loading block index");

        assertThatThrownBy(() -> node.broadcast(SIGNED))
                .isInstanceOf(ChainException.class)
                .hasMessageContaining("Loading");
    }

    @Test
    void usesNoNodeOnAnotherChainOrNetwork() {
        server.result("getblockhash", "'" + Bytes32.ZERO + "'");
        assertThatThrownBy(node::tip).hasMessageContaining("another chain than Dogecoin mainnet: its first block is");

        server.result("getblockchaininfo", "{'chain':'test','blocks':100,'headers':100}");
        server.result("getblockhash", "'" + GENESIS + "'");
        assertThatThrownBy(node::tip).hasMessageContaining("calls its network 'test'");
        assertThat(server.requests("getblockcount")).isEmpty();
    }

    @Test
    void usesNoNodeUntilItHasCaughtUp() {
        server.result("getblockchaininfo", "{'chain':'main','blocks':100,'headers':125}");
        assertThatThrownBy(node::tip).hasMessageContaining("still catching up: it has block 100 of 125");
        assertThat(problem()).contains("still catching up");

        server.result("getblockchaininfo", "{'chain':'main','blocks':101,'headers':125}");

        assertThat(node.tip()).isEqualTo(new Height(100));
    }

    @Test
    void reportsAMainnetNodeThatGetsNoBlockForAnHour() {
        await().until(() -> problem().isEmpty());

        clock.advance(Duration.ofMinutes(61));

        assertThat(problem()).startsWith("stalled: no block after 100");
    }

    @Test
    void namesTheKnownAssetsWhenAskedForAnother() {
        assertThatThrownBy(() -> UtxoAdapters.find("XYZ")).hasMessageContainingAll("no adapter", "BTC", "DOGE");
    }

    private String problem() {
        return node.health().getFirst().problem().orElse("");
    }

    private void reportOutput(String value, int confirmations) {
        server.result(
                "gettxout",
                "{'bestblock':'%s','confirmations':%d,'value':%s,'scriptPubKey':{'hex':'51'}}"
                        .formatted(GENESIS, confirmations, value));
        server.result("getblockheader", "{'height':90}");
    }

    private static FakeServer healthyServer() {
        FakeServer server = new FakeServer();
        server.result("getblockhash", "'" + GENESIS + "'");
        server.result("getblockchaininfo", "{'chain':'main','blocks':100,'headers':100}");
        server.result("getblockcount", "100");
        return server;
    }
}
