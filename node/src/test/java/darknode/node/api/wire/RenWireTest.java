package darknode.node.api.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Fuzz;
import darknode.base.Hashes;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.Claim;
import darknode.bridge.renvm.Origin;
import darknode.bridge.renvm.PackType;
import darknode.bridge.renvm.PackValue;
import darknode.bridge.renvm.RenHashes;
import darknode.bridge.renvm.RenInput;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.UtxoAdapters;
import darknode.node.http.Json;
import darknode.node.http.JsonField;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class RenWireTest {
    private static final Path VECTORS = Path.of(System.getProperty("darknode.vectors", "absent"));
    private static final Origin BITCOIN = Origin.of(UtxoAdapters.find("BTC"), Network.REGTEST);
    private static final PublicKey KEY = Point.G.toPublicKey();
    private static final Gateway GATEWAY =
            new Gateway("BTC", "Ethereum", Account.of(KEY), Bytes32.ZERO, Bytes.utf8("call"), KEY);
    private static final RenTransaction DEPOSIT =
            RenTransaction.of(GATEWAY, new Outpoint(Hashes.sha256(), 3), Amount.of(5000));

    @Test
    void packsATypedValue() {
        PackValue value = PackJson.read(
                field(
                        "{\"t\":{\"struct\":[{\"a\":\"u16\"},{\"b\":{\"list\":\"string\"}}]},\"v\":{\"b\":[\"é\"],\"a\":\"258\"}}"));

        assertThat(value.encodeWithType().toHex())
                .isEqualTo("14" + "00000002" + "0000000161" + "03" + "0000000162" + "150a" + "0102" + "00000001"
                        + "00000002c3a9");
    }

    @Test
    void anyBytesGiveATransactionOrAClearError() {
        Fuzz.codec(
                DEPOSIT,
                transaction -> Bytes.utf8(TransactionJson.write(transaction).toString()),
                bytes -> TransactionJson.read(new JsonField("", Json.parse(bytes))));
    }

    @Test
    void anyBytesGiveAPackValueOrAClearError() {
        PackValue value = PackValue.struct(
                PackValue.field("in", DEPOSIT.input().toPack()),
                PackValue.field(
                        "flags", new PackValue.Items(PackType.Primitive.BOOL, List.of(new PackValue.Bool(true)))));

        Fuzz.codec(
                value,
                item -> Bytes.utf8(PackJson.write(item).toString()),
                bytes -> PackJson.read(new JsonField("", Json.parse(bytes))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"txid", "payload", "phash", "nonce", "nhash", "ghash"})
    void aClaimWhoseHashesDoNotFollowIsRefused(String name) {
        ObjectNode typed = PackJson.write(DEPOSIT.input().toPack());
        typed.withObject("v").put(name, Base64Url.encode(Hashes.keccak256()));
        RenTransaction altered =
                new RenTransaction(DEPOSIT.selector(), RenInput.of(PackJson.read(new JsonField("", typed))));

        assertThatThrownBy(() -> Claim.of(altered, BITCOIN))
                .hasMessageContaining("does not follow from the other fields");
    }

    @Test
    void respellingTheRecipientChangesTheHashButNotTheEvent() {
        RenTransaction respelled = DEPOSIT.spelled(GATEWAY.to().bytes().toHex());

        assertThat(respelled.hash()).isNotEqualTo(DEPOSIT.hash());
        assertThat(Claim.of(respelled, BITCOIN).event())
                .isEqualTo(Claim.of(DEPOSIT, BITCOIN).event());
        assertThat(Claim.of(respelled, BITCOIN).contradiction(DEPOSIT)).isEmpty();
    }

    @Test
    void packsAsRenJsDoes() {
        assertThat(vectors("vectors.json").get("pack")).isNotEmpty().allSatisfy(sample -> {
            PackValue value = PackJson.read(new JsonField("", sample.get("typed")));
            assertThat(value.encodeWithType().toHex())
                    .isEqualTo(sample.get("binary").asString());
        });
    }

    @Test
    void hashesEveryTransferAsRenJsDoes() {
        assertThat(vectors("vectors.json").get("transfers")).hasSize(19).allSatisfy(sample -> {
            RenTransaction transaction = TransactionJson.read(new JsonField("", sample.get("tx")));
            sample.optional("inBinary")
                    .ifPresent(binary -> assertThat(transaction
                                    .input()
                                    .toPack()
                                    .encodeWithType()
                                    .toHex())
                            .isEqualTo(binary.asString()));
            RenInput in = transaction.input();
            assertThat(RenHashes.nHash(in.nonce(), in.txid(), (int) in.txindex()))
                    .isEqualTo(in.nHash());
            // Some samples try the highest index, which no real transaction has and a claim may not name.
            if (sample.hasNonNull("network") && in.txindex() <= Integer.MAX_VALUE) {
                Network network = Network.parse(sample.get("network").asString().replaceFirst(".*-", ""));
                assertThat(Claim.of(
                                        transaction,
                                        Origin.of(
                                                UtxoAdapters.find(
                                                        transaction.selector().asset()),
                                                network))
                                .isExact())
                        .isTrue();
            }
            if (sample.has("sigHash")) {
                Bytes32 sigHash = RenHashes.sigHash(
                        transaction.input().pHash(),
                        Amount.parse(sample.get("outAmount").asString()),
                        Bytes32.fromHex(sample.get("sHash").asString()),
                        Account.parse(transaction.input().to()),
                        transaction.input().nHash());
                assertThat(sigHash.toHex()).isEqualTo(sample.get("sigHash").asString());
            }
        });
    }

    @Test
    void readsTheRequestsThatRenJsSent() {
        Origin testnet = Origin.of(UtxoAdapters.find("BTC"), Network.TESTNET);
        JsonField gateway = request("mint", "ren_submitGateway");
        RenTransaction deposit =
                TransactionJson.read(request("mint", "ren_submitTx").get("tx"));
        RenTransaction burn =
                TransactionJson.read(request("burn", "ren_submitTx").get("tx"));

        assertThat(Claim.ofGateway(
                        TransactionJson.readGateway(gateway.get("tx")),
                        gateway.get("gateway").text(),
                        testnet))
                .isEqualTo(Claim.gateway(deposit));
        assertThat(Claim.of(burn, testnet).isExact()).isTrue();
    }

    private static JsonField request(String flow, String method) {
        return new JsonField(
                "",
                vectors("exchange.json")
                        .get(flow)
                        .valueStream()
                        .map(exchange -> exchange.path("request"))
                        .filter(request -> request.path("method").asString("").equals(method))
                        .findFirst()
                        .orElseThrow()
                        .get("params"));
    }

    private static JsonField field(String json) {
        return new JsonField("", Json.parse(Bytes.utf8(json)));
    }

    private static JsonNode vectors(String name) {
        assumeTrue(Files.isDirectory(VECTORS), "the public vectors are absent");
        return JsonMapper.shared().readTree(VECTORS.resolve("renvm").resolve(name));
    }
}
