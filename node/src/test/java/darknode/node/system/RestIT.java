package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.curve.Point;
import darknode.base.curve.Signature;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.client.http.NodeClient;
import darknode.node.api.wire.Base64Url;
import darknode.node.localnet.Traveller;
import java.net.http.HttpRequest;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

@Timeout(300)
@Tag(Bridge.TAG)
class RestIT {
    @RegisterExtension
    static final Bridge BRIDGE = new Bridge();

    private final User user = BRIDGE.user("BTC");
    private final Traveller traveller = user.traveller();
    private final String account = traveller.wallet().address().toString();
    private final CheckedApi api = new CheckedApi(BRIDGE.network().client(0));

    @Test
    void aDepositIsFollowedFromTheMempoolToItsMintAndMatchesItsQuote() throws Exception {
        String address = create(Map.of(
                        "to",
                        " " + account.toLowerCase(Locale.ROOT) + "\n",
                        "nonce",
                        7,
                        "payload",
                        "0xab",
                        "type",
                        "legacy"))
                .get("address")
                .asString();
        try (Stream<JsonNode> stream = api.events("/v1/gateways/" + address + "/events", "Gateway")) {
            Iterator<JsonNode> events =
                    stream.map(gateway -> gateway.at("/deposits/0")).iterator();
            assertThat(events.next().isMissingNode()).isTrue();
            Outpoint paid = traveller.faucet().pay(address, user.plenty());
            JsonNode unconfirmed = next(events, "unconfirmed");
            assertThat(api.get("/v1/transfers/" + unconfirmed.get("id").asString()))
                    .isEqualTo(unconfirmed);
            assertThat(BRIDGE.network()
                            .client(0)
                            .get("/esplora/BTC/tx/" + paid.txid())
                            .get("status"))
                    .hasToString("{\"confirmed\":false}");
            assertFoundBy(unconfirmed, "/id", "/txid", "/nHash", "/gateway", "/to");
            assertThat(unconfirmed.has("block")).isFalse();

            user.mine(1);
            JsonNode confirming = next(events, "confirming");
            assertThat(confirming.get("reason").asString()).isEqualTo("it has 1 of 2 confirmations");
            JsonNode header = BRIDGE.rpc("BTC").call("getblockheader", confirming.at("/block/hash"));
            assertThat(confirming.at("/block/height")).isEqualTo(header.get("height"));
            assertThat(confirming.at("/block/time")).isEqualTo(header.get("time"));
            user.mine(1);
            JsonNode mint = next(events, "approved").get("mint");

            traveller
                    .wallet()
                    .transact(traveller
                            .contract()
                            .mint(
                                    hash(mint, "pHash"),
                                    Amount.parse(mint.get("amount").asString()),
                                    hash(mint, "nHash"),
                                    signature(mint)));

            assertThat(traveller.tokens())
                    .hasToString(api.get("/v1/quote?asset=BTC&amount=" + user.plenty())
                            .get("received")
                            .asString());
            JsonNode minted = next(events, "minted");
            assertThat(minted.get("id")).isEqualTo(unconfirmed.get("id"));
            assertFoundBy(minted, "/id", "/txid", "/mint/nHash", "/gateway", "/to", "/mintedIn");
            assertThat(api.get("/v1/search?q=" + address).get("gateway").asString())
                    .isEqualTo(address);
            assertThat(api.get("/v1/transfers?txid=" + paid.txid())
                            .at("/transfers/0/gateway")
                            .asString())
                    .isEqualTo(address);
        }
        user.settle();
        assertThat(BRIDGE.network().client(0).get("/esplora/BTC/address/" + address + "/utxo"))
                .isEmpty();
        assertThat(BRIDGE.network()
                        .client(0)
                        .get("/esplora/BTC/address/" + address + "/txs")
                        .findValuesAsString("scriptpubkey_address"))
                .containsOnlyOnce(address);
    }

    @Test
    void aBurnIsFollowedToItsPayoutOrItsRefund() throws Exception {
        user.funded();
        Amount amount = user.plenty().basisPoints(1000);
        Address to = traveller.newAddress();
        RenTransaction good = traveller.burn(to.text(), amount);
        RenTransaction bad = traveller.burn("<b>no address</b>", amount);
        Outpoint payout = user.paid(good);

        JsonNode paid = api.get("/v1/transfers?recipient=BITCOIN:" + to.text().toUpperCase(Locale.ROOT) + "%3Famount=1")
                .at("/transfers/0");
        assertThat(paid.at("/payout/txid").asString()).isEqualTo(payout.txid().toHex());
        assertThat(paid.at("/payout/amount"))
                .isEqualTo(api.get("/v1/quote?asset=BTC&kind=burn&amount=" + amount)
                        .get("received"));
        assertThat(api.get("/v1/transfers/" + Base64Url.encode(good.hash()))).isEqualTo(paid);
        assertFoundBy(paid, "/txid", "/nHash", "/to", "/payout/txid");
        traveller.await(BRIDGE.node(0), bad);
        try (Stream<JsonNode> stream = api.events("/v1/transfers/" + bad.hash() + "/events", "Transfer")) {
            Iterator<JsonNode> events = stream.iterator();
            JsonNode refundable = next(events, "refundable");
            traveller
                    .wallet()
                    .transact(traveller
                            .contract()
                            .refund(refundable.get("counter").asLong(), signature(refundable.get("refund"))));
            JsonNode refunded = next(events, "refunded");
            assertThat(refunded.get("reason").asString()).contains("not a Bitcoin address");
            assertFoundBy(refunded, "/refundedIn");
        }
    }

    @Test
    void pagesListEachTransferOnceNewestFirst() {
        String address = create(Map.of()).get("address").asString();
        List<Outpoint> paid = traveller
                .faucet()
                .pay(Collections.nCopies(
                        5,
                        new Output(
                                Amount.of(1000),
                                traveller
                                        .origin()
                                        .address(address)
                                        .orElseThrow()
                                        .script())));
        user.mine(2);
        BRIDGE.sync("BTC", 0);

        List<JsonNode> pages = Stream.iterate(
                        api.get("/v1/transfers?limit=2&recipient=" + account),
                        Objects::nonNull,
                        page -> page.has("next")
                                ? api.get("/v1/transfers?limit=2&recipient=" + account + "&from="
                                        + page.get("next").asString())
                                : null)
                .toList();

        assertThat(pages)
                .map(page -> page.findValuesAsString("index"))
                .containsExactly(List.of("4", "3"), List.of("2", "1"), List.of("0"));
        assertThat(pages.getFirst().findValuesAsString("reason"))
                .hasSize(2)
                .allMatch(reason -> reason.contains("below the minimum"));
        assertThat(api.get("/v1/search?limit=2&q=" + paid.getFirst().txid() + "&from="
                                + pages.getFirst().get("next").asString())
                        .findValuesAsString("index"))
                .containsExactly("2", "1");

        NodeClient node = BRIDGE.network().client(0);
        JsonNode byTxid = node.call(
                        "ren_queryTxsByTxid",
                        Map.of("txid", Base64Url.encode(paid.getFirst().txid().reversed())))
                .get("txs");
        assertThat(byTxid).map(tx -> tx.at("/in/v/txindex").asString()).containsExactly("0", "1", "2", "3", "4");
        assertThat(node.call("ren_queryTxs", Map.of("latest", true, "offset", "1", "limit", "2"))
                        .get("txs"))
                .containsExactly(byTxid.get(3), byTxid.get(2));
        List<String> oldest = node.call("ren_queryTxs", Map.of("limit", "4"))
                .get("txs")
                .valueStream()
                .map(tx -> tx.get("hash").asString())
                .toList();
        assertThat(node.call("ren_queryTxs", Map.of("offset", "1", "limit", "3"))
                        .get("txs"))
                .map(tx -> tx.get("hash").asString())
                .isEqualTo(oldest.subList(1, 4));
        assertThatThrownBy(() -> node.call("ren_queryBlocks", Map.of())).hasMessageContaining("has no blocks");
    }

    @Test
    void aPaymentMadeBeforeItsAddressWasRegisteredIsApprovedOnceReported() {
        Gateway gateway = traveller.newGateway();
        Traveller.Paid early = traveller.pay(gateway, user.plenty());
        user.mine(2);
        BRIDGE.sync("BTC", 0, 1, 2, 3);
        String path = "/v1/gateways/"
                + create(Map.of("nonce", "0x" + gateway.nonce())).get("address").asString();
        assertThat(api.get(path).get("deposits")).isEmpty();
        assertProblem(
                api.post(path + "/deposits", Map.of("txid", Bytes32.ZERO.toHex(), "index", 0)),
                "txid",
                "no such unspent output");

        api.post(
                path + "/deposits",
                Map.of(
                        "txid",
                        early.outpoint().txid().toHex(),
                        "index",
                        early.outpoint().index()));

        Bridge.patiently().until(() -> api.get(path).at("/deposits/0").has("mint"));
        user.settle();
    }

    @Test
    void aBurnThatEveryNodeMissedIsPaidWhenOneIsTold() {
        user.funded();
        IntStream.range(0, Bridge.NODES).forEach(BRIDGE.network()::stop);
        RenTransaction burn = user.burn();
        BRIDGE.network().start(0);
        BRIDGE.node(0).submit(burn);
        BRIDGE.start(1, 2);
        user.paid(burn);
    }

    @Test
    void mistakesNameTheirField() {
        assertThat(create(Map.of("key", Point.G.toPublicKey().toString()))
                        .path("detail")
                        .asString(""))
                .contains("committee's key");
        assertProblem(create(Map.of("asset", "XYZ")), "asset", "only BTC, DOGE");
        assertProblem(create(Map.of("host", "Mars")), "host", "only Ethereum");
        assertProblem(create(Map.of("to", "0x5AaEb6053F3E94C9b9A09f33669435E7Ef1BeAed")), "to", "wrong checksum");
        assertProblem(create(Map.of("to", Account.ZERO.toString())), "to", "zero address");
        assertProblem(create(Map.of("payload", "00".repeat(4097))), "payload", "at most 4096 bytes");
        assertProblem(create(Map.of("nonce", 1.5)), "nonce", "a whole number");
        assertProblem(create(Map.of("type", "other")), "type", "legacy");
        assertProblem(create(Map.of("recipient", account)), "recipient", "unknown field");
        assertProblem(api.get("/v1/gateways/3J98t1WpEZ73CNmQviecrnyiWrnqRhWNLy"), "address", "another network");
        assertProblem(
                api.get("/v1/transfers?recipient=2N2JD6wb56AfK4tfmM6PwdVmoYk2dCKf4Bs"), "recipient", "wrong checksum");
        assertProblem(api.get("/v1/search?q=hello"), "q", "no address on this network");
        assertThat(api.get("/v1/search?q=" + Bytes32.ZERO).get("transfers")).isEmpty();
        assertProblem(api.get("/v1/transfers?limit=101"), "limit", "1 to 100");
        assertProblem(api.get("/v1/transfers?to=" + account), "to", "unknown parameter");
        assertProblem(api.get("/v1/quote?asset=BTC&amount=0.5"), "amount", "whole number");
        assertProblem(api.get("/v1/quote?asset=BTC&amount=5"), "amount", "below the minimum");
        assertThat(api.get("/v1/transfers/" + Bytes32.ZERO).get("status").asInt())
                .isEqualTo(404);
        assertThat(api.get("/v1/gateways/" + traveller.newAddress())
                        .get("status")
                        .asInt())
                .isEqualTo(404);
    }

    @Test
    void aPayoutAddressIsJudgedBeforeAnythingBurns() {
        String address = traveller.newAddress().text();
        String ask = "/v1/recipient?asset=BTC&address=";
        Address vaultBeforeTaproot =
                traveller.origin().addressOf(new Lock.Key(traveller.newGateway().key()));
        assertThat(api.get(ask + "%20bitcoin:" + address.toUpperCase(Locale.ROOT))
                        .get("address")
                        .asString())
                .isEqualTo(address);
        Map.of(
                        ask + "3J98t1WpEZ73CNmQviecrnyiWrnqRhWNLy", "another network",
                        ask + "2N2JD6wb56AfK4tfmM6PwdVmoYk2dCKf4Bs", "wrong checksum",
                        ask + account, "no Bitcoin address",
                        ask + BRIDGE.status(0, "BTC").get("vault").asString(), "own vault",
                        ask + vaultBeforeTaproot.text(), "own vault",
                        "/v1/recipient?asset=DOGE&address=" + address, "another network")
                .forEach((path, reason) -> {
                    JsonNode verdict = api.get(path);
                    assertThat(verdict.get("acceptable").asBoolean()).isFalse();
                    assertThat(verdict.get("reason").asString()).contains(reason);
                });
    }

    @Test
    void theNetworkDescribesItselfToAnySite() {
        assertThat(api.get("/v1/network").path("schnorrKey").asString())
                .matches("0x0[23][0-9a-f]{64}")
                .isNotEqualTo(api.get("/v1/network").path("key").asString());
        assertThat(api.get("/v1/network")
                        .at("/assets/BTC/gateways/Ethereum/address")
                        .asString())
                .isEqualTo(traveller.contract().address().toString());
        Bridge.patiently()
                .until(() -> api.get("/v1/reserves").at("/assets/DOGE/solvent").asBoolean(false));
        assertThat(Stream.of("status", "manifest", "endorsements", "evidence", "registrations", "openapi.json")
                        .map(name -> api.get("/v1/" + name)))
                .noneMatch(answer -> answer.has("detail"));
        assertThat(api.send(
                                "/v1/gateways",
                                HttpRequest.newBuilder()
                                        .header("Origin", "https://app.example.org")
                                        .method("OPTIONS", HttpRequest.BodyPublishers.noBody()))
                        .headers()
                        .firstValue("access-control-allow-origin"))
                .contains("*");
    }

    private void assertFoundBy(JsonNode transfer, String... fields) {
        for (String field : fields) {
            assertThat(api.get("/v1/search?q=%20" + transfer.at(field).asString())
                            .findValues("id"))
                    .as(field)
                    .containsOnlyOnce(transfer.get("id"));
        }
    }

    private JsonNode create(Map<String, Object> changes) {
        Map<String, Object> body = new HashMap<>(Map.of("asset", "BTC", "host", "Ethereum", "to", account));
        body.putAll(changes);
        return api.post("/v1/gateways", body);
    }

    private static JsonNode next(Iterator<JsonNode> events, String state) {
        return Stream.generate(events::next)
                .filter(transfer -> transfer.path("state").asString("").equals(state))
                .findFirst()
                .orElseThrow();
    }

    private static Bytes32 hash(JsonNode mint, String name) {
        return Bytes32.fromHex(mint.get(name).asString());
    }

    private static Signature signature(JsonNode signed) {
        return Decoder.decode(Bytes.fromHex(signed.get("signature").asString()), Signature::read);
    }

    private static void assertProblem(JsonNode problem, String field, String reason) {
        assertThat(problem.path("status").asInt(0)).as(problem.toString()).isEqualTo(400);
        assertThat(problem.get("field").asString()).isEqualTo(field);
        assertThat(problem.get("detail").asString()).contains(reason);
    }
}
