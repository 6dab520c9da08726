package darknode.chains;

import static darknode.chains.Drafts.meant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Fuzz;
import darknode.base.Height;
import darknode.chains.MockCoinNode.Finding;
import darknode.chains.MockCoinNode.Software;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Broadcast.Outcome;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bitcoinj.base.Sha256Hash;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What the bridge relies on from every adapter when it asks a chain node. */
@ParameterizedClass(name = "{0}")
@MethodSource("darknode.chains.Adapters#all")
class AdapterNodeTest {
    // Version 1, which every chain still reads.
    private static final Bytes COINBASE =
            Bytes.fromHex("0100000001" + "00".repeat(32) + "ffffffff025151ffffffff013200000000000000015100000000");

    private final UtxoAdapter adapter;
    private final UtxoRules rules;
    private final Drafts drafts;

    @AutoClose
    private final MockCoinNode mock;

    @AutoClose
    private final UtxoNode node;

    AdapterNodeTest(UtxoAdapter adapter) {
        this.adapter = adapter;
        rules = adapter.rules(Network.REGTEST);
        drafts = new Drafts(rules);
        mock = new MockCoinNode(adapter);
        node = mock.connect();
    }

    @Test
    void offersAValidityExactlyWhereTheRulesNeedOne() {
        assertThat(node.validity()).isEqualTo(drafts.draft(1, 1).validity());
    }

    @Test
    void readsABlockAndRefusesOneThatWasTamperedWith() {
        Draft draft = drafts.draft(2, 2);
        SignedTransaction signed = drafts.sign(draft);
        Bytes header = header(signed);
        Bytes raw = block(header, signed);
        mock.addBlock(idOf(header), raw);
        mock.addBlock(Bytes32.ZERO, raw);

        Block block = node.block(idOf(header));

        assertThat(node.rawBlock(idOf(header))).contains(raw);
        assertThat(block.previous()).isEqualTo(MockCoinNode.GENESIS);
        assertThat(block.time()).isEqualTo(Instant.ofEpochSecond(9));
        assertThat(block.transactions().getFirst().isCoinbase()).isTrue();
        assertThat(block.transactions().getLast()).isEqualTo(meant(draft, signed));
        assertThatThrownBy(() -> node.block(Bytes32.ZERO)).hasMessageContaining("when asked for");
        assertThatThrownBy(() -> node.block(MockCoinNode.GENESIS)).isInstanceOf(ChainException.class);
        assertThatThrownBy(() -> rules.decodeBlock(block(header, drafts.sign(drafts.draft(2, 2)))))
                .hasMessageContaining("merkle root");
        Fuzz.decoder(raw, rules::decodeBlock);
    }

    @Test
    void followsTheBestChainOfTheRightNetworkOnly() {
        assertThat(node.tip()).isEqualTo(new Height(MockCoinNode.TIP));
        assertThat(node.hashAt(node.tip())).contains(MockCoinNode.hashOf(MockCoinNode.TIP));
        assertThat(node.hashAt(node.tip().next())).isEmpty();
        List<Endpoint> endpoints = List.of(mock.server.endpoint());
        try (UtxoNode otherChain = adapter.connect(Network.REGTEST, Bytes32.ZERO, endpoints);
                UtxoNode otherNetwork = adapter.connect(Network.MAINNET, MockCoinNode.GENESIS, endpoints)) {
            assertThatThrownBy(otherChain::tip).hasMessageContaining("another chain");
            assertThatThrownBy(otherNetwork::tip).hasMessageContaining("another chain");
        }
    }

    @Test
    void findsAnOutputInTheChainOrInTheMempool() {
        Draft draft = drafts.draft(1, 2);
        SignedTransaction signed = drafts.sign(draft);
        Outpoint outpoint = new Outpoint(signed.txid(), 1);
        Output output = draft.outputs().get(1);
        assertThat(node.unspent(outpoint)).isEmpty();

        mock.addToMempool(signed.txid(), signed.raw());
        assertThat(node.unspent(outpoint)).contains(new UtxoNode.Unspent(output, Optional.empty()));
        assertThat(node.unspent(new Outpoint(signed.txid(), 2))).isEmpty();

        mock.addUnspent(outpoint, output, "");
        assertThat(node.unspent(outpoint)).contains(new UtxoNode.Unspent(output, Optional.of(new Height(5))));
    }

    @Test
    void readsTheMempool() {
        Draft draft = drafts.draft(1, 1);
        SignedTransaction signed = drafts.sign(draft);
        mock.addToMempool(signed.txid(), signed.raw());

        try (MempoolReader mempool = mock.mempool()) {
            assertThat(mempool.txids()).containsExactly(signed.txid());
            assertThat(mempool.transaction(signed.txid())).contains(meant(draft, signed));
            assertThat(mempool.transaction(Bytes32.ZERO)).isEmpty();
            assertThat(mempool.isReplaceable(signed.txid())).isEqualTo(mock.software() == Software.CORE);
            assertThat(mempool.isReplaceable(Bytes32.ZERO)).isTrue();
        }
    }

    @Test
    void estimatesFeesInBaseUnitsWhereTheNodeCan() {
        FeeRate said = new FeeRate(Amount.parseCoins("0.02", adapter.decimals()).toLong());

        assertThat(node.estimateFeeRate()).isEqualTo(Optional.of(said).filter(_ -> mock.software() != Software.ZEBRA));
    }

    @Test
    void tellsTheOutcomesOfABroadcastApart() {
        SignedTransaction signed = drafts.sign(drafts.draft(1, 1));
        Map.of(
                        Finding.IN_MEMPOOL, Outcome.ACCEPTED,
                        Finding.MINED, Outcome.ACCEPTED,
                        Finding.INPUT_GONE, Outcome.MISSING_INPUTS,
                        Finding.CONFLICT, Outcome.REFUSED,
                        Finding.FEE_TOO_LOW, Outcome.REFUSED)
                .forEach((finding, outcome) -> {
                    mock.finds(finding, signed.txid());
                    assertThat(node.broadcast(signed).outcome())
                            .as("%s", finding)
                            .isEqualTo(outcome);
                });

        mock.server.refuse("sendrawtransaction", -1, "not now");
        assertThatThrownBy(() -> node.broadcast(signed)).isInstanceOf(ChainException.class);
    }

    private Bytes header(SignedTransaction payment) {
        Bytes32 root = idOf(Bytes.concat(
                idOf(COINBASE).bytes().reversed(), payment.txid().bytes().reversed()));
        String rest = mock.software() == Software.ZEBRA
                ? "11".repeat(32) + "09000000" + "22".repeat(36) + "24" + "33".repeat(36)
                : "09000000" + "22".repeat(8);
        return Bytes.fromHex("04000000" + MockCoinNode.GENESIS.reversed() + root.reversed() + rest);
    }

    private static Bytes block(Bytes header, SignedTransaction payment) {
        return Bytes.concat(header, Bytes.fromHex("02"), COINBASE, payment.raw());
    }

    private static Bytes32 idOf(Bytes raw) {
        return Bytes32.of(Sha256Hash.hashTwice(raw.toArray())).reversed();
    }
}
