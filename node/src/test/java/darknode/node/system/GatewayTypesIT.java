package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.address.Address;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RefundPath;
import darknode.client.GatewayJson;
import darknode.client.LockAndMint;
import darknode.node.cli.Invocation;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Each type of gateway, and refunds, against real daemons. */
@Timeout(600)
@Tag(Bridge.TAG)
class GatewayTypesIT {
    @RegisterExtension
    static final Bridge BRIDGE = new Bridge();

    private static final Amount REFUND_FEE = Amount.of(20_000);

    private final Depositor btc = new Depositor(BRIDGE, "BTC");
    private final Depositor doge = new Depositor(BRIDGE, "DOGE");

    @AfterAll
    static void theAuditBalances(@TempDir Path home) throws IOException {
        BRIDGE.assertThatAnAuditAgrees(home);
    }

    @ParameterizedTest
    @CsvSource({"BTC, taproot segwit legacy", "DOGE, legacy"})
    void eachTypeIsSweptAndMintedAndARefundableOneOnlyInThatOrder(String asset, String offered) {
        Depositor payer = asset.equals("BTC") ? btc : doge;
        assertThat(payer.offer().get("gatewayTypes")).map(JsonNode::asString).containsExactly(offered.split(" "));
        List<Gateway.Type> types =
                Stream.of(offered.split(" ")).map(GatewayJson::type).toList();
        List<LockAndMint> plain = types.stream().map(payer::open).toList();
        List<LockAndMint> refundable = types.stream().map(payer::openRefundable).toList();
        List<LockAndMint> all =
                Stream.concat(plain.stream(), refundable.stream()).toList();
        assertThat(all).map(LockAndMint::address).doesNotHaveDuplicates();
        List<Outpoint> ordinary = plain.stream().map(payer::pay).toList();
        List<Outpoint> guarded = refundable.stream().map(payer::pay).toList();

        payer.mine(1);
        Outpoint later = payer.pay(plain.getFirst());
        payer.mine(1);
        ordinary.forEach(deposit -> payer.awaitState(deposit, "approved"));
        Bridge.patiently()
                .until(() -> Stream.concat(ordinary.stream(), guarded.stream()).allMatch(payer::isSpent));
        // The sweep is now one block short, and a later approval shows that the committee has had its chance.
        payer.mine(1);
        payer.awaitState(later, "approved");
        assertThat(guarded).map(payer::transfer).allSatisfy(transfer -> {
            assertThat(transfer.get("state").asString()).isEqualTo("signing");
            assertThat(transfer.get("reason").asString()).contains("can still be taken back");
            assertThat(transfer.has("mint")).isFalse();
        });

        payer.mine(1);
        for (LockAndMint gateway : all) {
            LockAndMint resumed = payer.client.resume(
                    payer.api.get("/v1/gateways/" + gateway.address()).toString());
            assertThat(resumed.parameters()).isEqualTo(gateway.parameters());
            payer.mintNext(resumed);
        }
        payer.mintNext(plain.getFirst());
        assertThat(payer.user.traveller().tokens()).isEqualTo(payer.worth(all.size() + 1));
        payer.settle();
    }

    @Test
    void aTaprootHeadPaysABurn() {
        btc.user.funded();
        Bytes32 output = PublicKey.fromHex(
                        btc.api.get("/v1/network").get("schnorrKey").asString())
                .taprootOutput(Optional.empty())
                .xOnly();
        Bytes script = Bytes.fromHex("5120" + output.toHex());
        Outpoint head = Outpoint.parse(BRIDGE.status(0, "BTC").get("head").asString());
        assertThat(btc.user.traveller().confirmed(head).orElseThrow().script()).isEqualTo(script);
        assertThat(btc.rules
                        .addresses()
                        .parse(BRIDGE.network().description().asset("BTC").vault())
                        .script())
                .isEqualTo(script);

        Outpoint payout = btc.user.paid(btc.user.burn());

        assertThat(btc.isSpent(head)).isTrue();
        assertThat(btc.user
                        .traveller()
                        .confirmed(new Outpoint(payout.txid(), 0))
                        .orElseThrow()
                        .script())
                .isEqualTo(script);
        btc.settle();
    }

    @Test
    void aGatewayThatCouldNotBeServedIsRefused() {
        String key = btc.refundKey.publicKey().toString();
        int shortest = btc.shortestDelay();

        assertRefused(
                btc,
                Map.of("refundKey", key, "refundAfterBlocks", shortest - 1),
                "refundAfterBlocks",
                "the least is " + shortest);
        assertRefused(
                doge,
                Map.of("refundKey", key, "refundAfterBlocks", doge.shortestDelay() - 1),
                "refundAfterBlocks",
                "too short");
        assertRefused(
                doge, Map.of("refundKey", key, "refundHeight", doge.user.height() + 1), "refundHeight", "too short");
        assertRefused(btc, Map.of("refundKey", key, "refundAfterBlocks", 65_536), "refundAfterBlocks", "65535");
        assertRefused(btc, Map.of("refundKey", key, "refundHeight", 900_000), "refundHeight", "from the deposit");
        assertRefused(btc, Map.of("refundKey", key), "refundAfterBlocks", "a refund takes");
        assertRefused(btc, Map.of("refundAfterBlocks", shortest), "refundKey", "a refund takes");
        assertRefused(btc, Map.of("refundKey", "02", "refundAfterBlocks", shortest), "refundKey", "33 bytes");
        assertRefused(doge, Map.of("type", "taproot"), "type", "only legacy");
        assertThatThrownBy(() -> doge.open(Gateway.Type.SEGWIT)).hasMessageContaining("only legacy");
        assertThat(order(doge, Map.of("refundKey", key, "refundAfterBlocks", 100))
                        .get("refundHeight")
                        .asLong())
                .isEqualTo(doge.user.height() + 100);

        String segwit = btc.open(Gateway.Type.SEGWIT).address();
        assertThatThrownBy(() -> BRIDGE.network().client(0).call("ren_queryGateway", Map.of("gateway", segwit)))
                .hasMessageContaining("not found");
    }

    @Test
    void aWornOutAddressThatNoNodeKnowsIsRegisteredByResumingIt() {
        Gateway fresh = doge.open(Gateway.Type.LEGACY).parameters();
        Gateway wornOut = new Gateway(
                fresh.asset(),
                fresh.host(),
                fresh.to(),
                fresh.nonce(),
                fresh.payload(),
                fresh.key(),
                fresh.type(),
                Optional.of(new RefundPath(doge.refundKey.publicKey(), false, 1)));
        Address address = doge.user.traveller().origin().addressOf(wornOut);

        LockAndMint resumed = doge.client.resume(GatewayJson.write(wornOut, address));

        assertThat(resumed.warning().orElseThrow()).contains("too short");
        assertThat(doge.api.get("/v1/gateways/" + address).get("refundHeight").asInt())
                .isEqualTo(1);
    }

    @Test
    void whatAnAbsentCommitteeLeavesExpiresAndIsReclaimed(@TempDir Path home) throws IOException {
        Abandoned onBitcoin = abandon(btc, "taproot", home);
        Abandoned onDogecoin = abandon(doge, "legacy", home);
        List<Abandoned> both = List.of(onBitcoin, onDogecoin);
        List.of(2, 3).forEach(BRIDGE.network()::stop);
        both.forEach(left -> left.payer.mine(left.payer.shortestDelay() - 3));
        BRIDGE.start(2, 3);

        for (Abandoned left : both) {
            Depositor payer = left.payer;
            long opens =
                    payer.awaitState(left.deposit, "expired").get("refundFrom").asLong();
            // The committee is at work again, and leaves it out of its next sweep.
            Outpoint other = payer.pay(payer.open(Gateway.Type.LEGACY));
            payer.mine(2);
            Bridge.patiently().until(() -> payer.isSpent(other));
            assertThat(payer.isSpent(left.deposit)).isFalse();
            assertThat(left.resume().out()).contains("was not swept in time");

            payer.mine((int) (opens - 1 - payer.user.height()));
            Address to = payer.user.traveller().newAddress();
            JsonNode sent = left.reclaim(to);
            payer.mine(2);

            assertThat(payer.awaitState(left.deposit, "reclaimed").has("mint")).isFalse();
            assertThat(payer.user
                            .traveller()
                            .confirmed(new Outpoint(
                                    Bytes32.fromHex(sent.get("txid").asString()), 0)))
                    .contains(new Output(
                            payer.user
                                    .plenty()
                                    .minus(Amount.parse(sent.get("fee").asString())),
                            to.script()));
            assertThat(left.resume().out()).contains("or taken back");
            payer.settle();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void ofARefundAndASignedSweepExactlyOneIsMinedAndTheBatchFinishes(boolean refundWins) {
        long start = btc.user.funded().height();
        btc.sync();
        LockAndMint gateway = btc.openRefundable(Gateway.Type.SEGWIT);
        LockAndMint bystander = btc.open(Gateway.Type.TAPROOT);
        Outpoint contested = btc.pay(gateway);
        Outpoint other = btc.pay(bystander);
        btc.mine(2);
        RenTransaction burn = btc.user.burn();
        Bytes payee = btc.rules.addresses().parse(burn.input().to()).script();
        String sweep = btc.awaitInMempool(transaction -> transaction.inputs().containsAll(List.of(contested, other))
                && transaction.outputs().stream().map(Output::script).anyMatch(payee::equals));
        Output back = new Output(
                btc.user.plenty().minus(REFUND_FEE),
                btc.user.traveller().newAddress().script());
        Lock lock = new Lock.Reclaim((Lock.Gate) gateway.parameters().lock());
        String refund = btc.sign(new Coin(contested, btc.user.plenty(), lock), List.of(back));
        long opens = btc.transfer(contested).get("refundFrom").asLong();
        Miner.mineEmpty(btc.user, (int) (opens - 1 - btc.user.height()));
        btc.sync();
        assertThat(btc.transfer(contested).has("mint")).isFalse();

        Miner.mineOnly(btc.user, List.of(refundWins ? refund : sweep));
        assertThatThrownBy(() -> Miner.mineOnly(btc.user, List.of(refundWins ? sweep : refund)))
                .hasMessageContaining("missingorspent");
        btc.user.paid(burn);
        btc.mine(2);
        btc.settle();

        assertThat(btc.awaitState(contested, refundWins ? "reclaimed" : "approved")
                        .has("mint"))
                .isEqualTo(!refundWins);
        Outpoint returned = btc.rules.decodeTransaction(Bytes.fromHex(refund)).outpoint(0);
        assertThat(btc.user.traveller().confirmed(returned).isPresent()).isEqualTo(refundWins);
        assertThat(btc.isSpent(other)).isTrue();
        assertThat(btc.user.received(burn, start)).hasSize(1);
        btc.mintNext(bystander);
        if (!refundWins) {
            btc.mintNext(gateway);
        }
        assertThat(IntStream.range(0, Bridge.NODES))
                .noneMatch(node -> BRIDGE.status(node, "BTC").has("halted"));
    }

    /** A payment to an address that the command line made. */
    private record Abandoned(Depositor payer, Path file, Path keyFile, Outpoint deposit) {
        Invocation resume() {
            return Invocation.of("mint", "--resume", file, "--no-wait", "--dir", BRIDGE.dir());
        }

        JsonNode reclaim(Address to) {
            URI chain = BRIDGE.network().description().asset(payer.user.asset()).rpc();
            Invocation run = Invocation.of(
                    "reclaim",
                    file,
                    "--network",
                    "regtest",
                    "--rpc",
                    chain,
                    "--to",
                    to,
                    "--key-file",
                    keyFile,
                    "--yes",
                    "--json");
            assertThat(run.exitCode()).as(run.err()).isZero();
            return run.json();
        }
    }

    private static Abandoned abandon(Depositor payer, String type, Path home) throws IOException {
        String asset = payer.user.asset();
        Path file = home.resolve(asset + ".json");
        Path keyFile = Files.writeString(
                home.resolve(asset + ".key"), payer.refundKey.toBytes32().toHex());
        Invocation shown = Invocation.of(
                "mint",
                asset,
                "--type",
                type,
                "--refund-key",
                payer.refundKey.publicKey(),
                "--refund-after",
                payer.shortestDelay(),
                "--save",
                file,
                "--no-wait",
                "--dir",
                BRIDGE.dir());
        assertThat(shown.out()).as(shown.err()).contains("'darknode reclaim' can take it back");
        return new Abandoned(payer, file, keyFile, payer.pay(payer.client.resume(Files.readString(file))));
    }

    private static JsonNode order(Depositor payer, Map<String, Object> fields) {
        Map<String, Object> body = new HashMap<>(fields);
        body.putAll(Map.of(
                "asset",
                payer.user.asset(),
                "host",
                "Ethereum",
                "to",
                payer.wallet.address().toString()));
        return payer.api.post("/v1/gateways", body);
    }

    private static void assertRefused(Depositor payer, Map<String, Object> fields, String field, String reason) {
        JsonNode problem = order(payer, fields);
        assertThat(problem.path("field").asString("")).as(problem.toString()).isEqualTo(field);
        assertThat(problem.get("detail").asString()).contains(reason);
    }
}
