package darknode.chains.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Schnorr;
import darknode.chains.Vectors;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** BIP341's wallet vectors. Our trees have one leaf, so the test joins the branches of the larger ones itself. */
class TaprootVectorsTest {
    private static final UtxoRules RULES = Samples.BITCOIN;

    private final JsonNode vectors = Vectors.json("bips/bip341_wallet.json");

    @Test
    void outputScriptsAddressesAndControlBlocks() {
        assertThat(vectors.path("scriptPubKey").values()).hasSize(7).allSatisfy(vector -> {
            PublicKey internal =
                    PublicKey.fromHex("02" + vector.at("/given/internalPubkey").asString());
            JsonNode tree = vector.at("/given/scriptTree");
            Optional<Bytes32> root =
                    Optional.of(tree).filter(node -> !node.isNull()).map(TaprootVectorsTest::root);
            PublicKey output = internal.taprootOutput(root);
            Bytes script = root.isEmpty()
                    ? RULES.script(new Lock.TaprootKey(internal))
                    : Scripts.payToWitness(1, output.xOnly().bytes());

            assertThat(root).isEqualTo(hash(vector.at("/intermediary/merkleRoot")));
            assertThat(Schnorr.taprootTweak(internal, root).toBytes32().bytes())
                    .isEqualTo(bytes(vector.at("/intermediary/tweak")));
            assertThat(script).isEqualTo(bytes(vector.at("/expected/scriptPubKey")));
            assertThat(RULES.addresses().ofScript(script).orElseThrow().text())
                    .isEqualTo(vector.at("/expected/bip350Address").asString());
            leaves(tree).forEach(leaf -> {
                int id = leaf.path("id").asInt();
                Bytes control = bytes(vector.at("/expected/scriptPathControlBlocks/" + id));
                assertThat(hash(vector.at("/intermediary/leafHashes/" + id))).contains(root(leaf));
                assertThat(control.slice(0, 33))
                        .isEqualTo(GateScripts.controlBlock(
                                leaf.path("leafVersion").asInt(), internal, output));
                assertThat(root).contains(climb(root(leaf), control));
            });
        });
    }

    @Test
    void keyPathDigestsAndSignaturesOfEveryHashType() {
        JsonNode vector = vectors.at("/keyPathSpending/0");
        WireReader in = new WireReader(bytes(vector.at("/given/rawUnsignedTx")));
        int version = in.int32();
        TransactionBody body = TransactionBody.read(in);
        List<Output> spent = vector.at("/given/utxosSpent")
                .valueStream()
                .map(coin -> new Output(Amount.of(coin.path("amountSats").asLong()), bytes(coin.path("scriptPubKey"))))
                .toList();
        TaprootHashes hashes = new TaprootHashes(version, body.inputs(), spent, body.outputs(), in.int32());

        assertThat(vectors.path("keyPathSpending").size()).isOne();
        assertThat(vector.path("inputSpending").values())
                .map(input -> input.at("/given/hashType").asInt())
                .containsExactlyInAnyOrder(0, 1, 2, 3, 0x81, 0x82, 0x83);
        assertThat(vector.path("inputSpending").values()).allSatisfy(input -> {
            Bytes32 digest = hashes.digest(
                    input.at("/given/txinIndex").asInt(),
                    input.at("/given/hashType").asInt(),
                    Optional.empty());
            PrivateKey tweaked = PrivateKey.of(
                            hash(input.at("/given/internalPrivkey")).orElseThrow())
                    .taprootOutput(hash(input.at("/given/merkleRoot")));

            assertThat(digest.bytes()).isEqualTo(bytes(input.at("/intermediary/sigHash")));
            assertThat(tweaked.toBytes32().bytes()).isEqualTo(bytes(input.at("/intermediary/tweakedPrivkey")));
            assertThat(tweaked.signSchnorr(digest, Bytes32.ZERO).toSchnorr())
                    .isEqualTo(bytes(input.at("/expected/witness/0")).slice(0, 64));
        });
    }

    private static Stream<JsonNode> leaves(JsonNode tree) {
        return tree.isObject() ? Stream.of(tree) : tree.valueStream().flatMap(TaprootVectorsTest::leaves);
    }

    private static Bytes32 root(JsonNode tree) {
        return tree.isArray()
                ? branch(root(tree.get(0)).bytes(), root(tree.get(1)).bytes())
                : GateScripts.leafHash(tree.path("leafVersion").asInt(), bytes(tree.path("script")));
    }

    private static Bytes32 climb(Bytes32 leaf, Bytes control) {
        Bytes32 node = leaf;
        for (int start = 33; start < control.size(); start += 32) {
            node = branch(node.bytes(), control.slice(start, start + 32));
        }
        return node;
    }

    private static Bytes32 branch(Bytes one, Bytes other) {
        return Hashes.tagged(
                "TapBranch",
                one.toHex().compareTo(other.toHex()) < 0 ? Bytes.concat(one, other) : Bytes.concat(other, one));
    }

    private static Bytes bytes(JsonNode hex) {
        return Bytes.fromHex(hex.stringValue());
    }

    private static Optional<Bytes32> hash(JsonNode hex) {
        return hex.isNull() ? Optional.empty() : Optional.of(Bytes32.fromHex(hex.stringValue()));
    }
}
