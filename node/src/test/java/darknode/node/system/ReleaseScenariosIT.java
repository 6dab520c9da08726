package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.bridge.renvm.RenTransaction;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.rpc.RpcError;
import darknode.chains.utxo.FeeRate;
import darknode.node.localnet.Traveller;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Faults that other bridges met with payouts, against real daemons and their mempools. */
@Tag(Bridge.TAG)
class ReleaseScenariosIT {
    @RegisterExtension
    static final Bridge BRIDGE = new Bridge();

    private final User user = BRIDGE.user("BTC");
    private final JsonRpcClient rpc = BRIDGE.rpc("BTC");

    @Test
    void aTransactionThatMinersSkipIsReplacedByADearerOneUnderTheCap() {
        RenTransaction burn = user.funded().burn();
        String cheap = awaitPendingOtherThan("");
        FeeRate before = rateOf(cheap);

        FeeRate after = rateOf(skipUntilReplaced(cheap));

        assertThat(after)
                .isGreaterThan(before)
                .isLessThanOrEqualTo(terms().limits().maxRate());
        user.paid(burn);
    }

    @Test
    void afterThreeBumpsAndARestartTheFirstVersionIsMinedAndSettlesTheBurn() {
        long start = user.funded().height();
        RenTransaction burn = user.burn();
        String first = awaitPendingOtherThan("");
        String raw = rpc.call("getrawtransaction", first).asString();
        String second = skipUntilReplaced(first);
        IntStream.range(0, Bridge.NODES).forEach(BRIDGE.network()::stop);
        BRIDGE.start(0, 1, 2, 3);
        skipUntilReplaced(skipUntilReplaced(second));

        Miner.mineOnly(user, List.of(raw));

        assertThat(user.traveller()
                        .await(BRIDGE.node(0), burn)
                        .payout()
                        .orElseThrow()
                        .txid()
                        .toHex())
                .isEqualTo(first);
        user.settle();
        assertThat(BRIDGE.status(0, "BTC").path("head").asString()).isEqualTo(first + ":0");
        assertThat(user.received(burn, start)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BTC", "DOGE"})
    void fortyBurnsWithNoMiningBreakNoChainLimitAndAreAllPaid(String asset) {
        User burner = BRIDGE.user(asset).funded();
        long start = burner.height();
        List<RenTransaction> burns = new ArrayList<>();
        for (int round = 0; round < 8; round++) {
            IntStream.range(0, 5).forEach(_ -> burns.add(burner.burn()));
            Bridge.patiently().until(() -> burner.status(burns.getLast()).isPresent());
        }
        assertThat(BRIDGE.rpc(asset).call("getrawmempool").size()).isBetween(1, 11);

        burns.forEach(burner::paid);

        assertThat(burns)
                .allSatisfy(burn -> assertThat(burner.received(burn, start)).hasSize(1));
    }

    @Test
    void anEvictedPaymentIsBroadcastAgainAndNeverRefunded() {
        RenTransaction burn = user.funded().burn();
        String txid = awaitPendingOtherThan("");

        // This writes the chain to disk. A daemon with clients is slow to stop, and is then killed.
        rpc.call("gettxoutsetinfo");
        BRIDGE.bitcoin().restart();
        BRIDGE.node(0).submit(burn);

        assertThat(user.status(burn)).contains("executing");
        assertThat(user.paid(burn).txid().toHex()).isEqualTo(txid);
        assertThat(user.traveller()
                        .contract()
                        .isRefunded(burn.input().nonce().toNumber().longValueExact()))
                .isFalse();
    }

    @Test
    void anEstimatorThatAnswersMinusOneAndThenFailsLeavesTheFloorInForce() throws IOException {
        User doge = BRIDGE.user("DOGE").funded();
        Meddler meddler = BRIDGE.meddle(0, "DOGE");
        BRIDGE.network().stop(3);

        meddler.answer(
                "estimatesmartfee", _ -> JsonMapper.shared().createObjectNode().put("feerate", -1));
        payAfterAnEstimate(doge, meddler);
        meddler.answer("estimatesmartfee", _ -> {
            throw new RpcError("estimatesmartfee", -32_603, "Fee estimation disabled", "");
        });
        payAfterAnEstimate(doge, meddler);
    }

    @Test
    void oneNodeThatReportsAHundredTimesTheRateDoesNotRaiseTheFee() throws IOException {
        Meddler meddler = BRIDGE.meddle(0, "BTC");
        meddler.answer(
                "estimatesmartfee",
                _ -> JsonMapper.shared().createObjectNode().put("feerate", new BigDecimal("0.001")));
        user.funded();
        assertThat(meddler.hasAnswered("estimatesmartfee")).isTrue();

        for (int round = 0; round < 3; round++) {
            RenTransaction burn = user.burn();
            assertThat(rateOf(awaitPendingOtherThan(""))).isLessThan(new FeeRate(5000));
            user.paid(burn);
        }
    }

    @Test
    void oneFrozenChainNodeStopsNothingAndTwoAreNamedUntilTheyMoveAgain() throws IOException {
        Meddler second = BRIDGE.meddle(2, "BTC");
        Meddler third = BRIDGE.meddle(3, "BTC");
        third.freeze();
        user.funded();

        Traveller.Paid deposit = user.pay();
        second.freeze();
        user.mine(3);
        List<String> frozen = Stream.of(2, 3)
                .map(node -> BRIDGE.status(node).path("identity").asString())
                .toList();
        Bridge.patiently()
                .untilAsserted(
                        () -> assertThat(BRIDGE.status(0, "BTC").path("waiting").asString(""))
                                .contains(frozen));
        assertThat(user.status(deposit.transaction())).contains("executing");
        assertThat(BRIDGE.network().client(3).problem().orElseThrow()).contains("behind its peers");

        second.behave();
        user.mint(deposit);
    }

    private static void payAfterAnEstimate(User doge, Meddler meddler) {
        doge.mine(1);
        Bridge.patiently().until(() -> meddler.hasAnswered("estimatesmartfee"));
        doge.paid(doge.burn());
    }

    private String skipUntilReplaced(String txid) {
        // Members count a transaction's age from when they first hold it.
        IntStream.range(0, Bridge.NODES)
                .forEach(node -> Bridge.patiently()
                        .until(() -> BRIDGE.status(node, "BTC")
                                .path("pending")
                                .toString()
                                .contains(txid)));
        Miner.mineEmpty(user, terms().limits().patience());
        return awaitPendingOtherThan(txid);
    }

    private String awaitPendingOtherThan(String txid) {
        return Bridge.patiently()
                .until(() -> rpc.call("getrawmempool").path(0).asString(txid), found -> !found.equals(txid));
    }

    private FeeRate rateOf(String txid) {
        JsonNode entry = rpc.call("getmempoolentry", txid);
        return FeeRate.of(
                Amount.of(entry.path("fees")
                        .path("base")
                        .decimalValue()
                        .movePointRight(8)
                        .longValueExact()),
                entry.path("vsize").asInt());
    }

    private static Terms terms() {
        return Schedule.decode(BRIDGE.network().manifest().schedule())
                .terms("BTC")
                .orElseThrow();
    }
}
