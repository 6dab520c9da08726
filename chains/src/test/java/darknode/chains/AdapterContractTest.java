package darknode.chains;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Fuzz;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Scalar;
import darknode.chains.MockCoinNode.Finding;
import darknode.chains.MockCoinNode.Software;
import darknode.chains.address.Address;
import darknode.chains.bitcoin.WireWriter;
import darknode.chains.fork.ForkTable;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Broadcast.Outcome;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.RelayPolicy;
import darknode.chains.utxo.ScriptSupport;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import darknode.chains.utxo.Validity;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bitcoinj.base.Sha256Hash;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What the bridge relies on, from every adapter on the class path and from forks that only a table describes. */
@ParameterizedClass(name = "{0}")
@MethodSource("adapters")
class AdapterContractTest {
    private static final Validity VALIDITY = new Validity(0x37a5165bL, new Height(50));
    // The virtual bytes of one action of ZIP 317.
    private static final int ACTION = 1000;
    // Version 1, which every chain still reads.
    private static final Bytes COINBASE =
            Bytes.fromHex("0100000001" + "00".repeat(32) + "ffffffff025151ffffffff013200000000000000015100000000");

    private final RandomGenerator random = new SplittableRandom(1);
    private final PrivateKey key = PrivateKey.random(random);
    private final List<Lock> locks;
    private final UtxoAdapter adapter;
    private final UtxoRules rules;

    @AutoClose
    private final MockCoinNode mock;

    @AutoClose
    private final UtxoNode node;

    AdapterContractTest(UtxoAdapter adapter) {
        this.adapter = adapter;
        rules = adapter.rules(Network.REGTEST);
        locks = allowedLocks();
        mock = new MockCoinNode(adapter);
        node = mock.connect();
    }

    static Stream<Named<UtxoAdapter>> adapters() {
        return Stream.concat(
                        ServiceLoader.load(UtxoAdapter.class).stream().map(ServiceLoader.Provider::get),
                        Stream.of(fork("OLD", 6, Optional.empty()), fork("NEW", 8, Optional.of("new"))))
                .map(adapter -> Named.of(adapter.asset(), adapter));
    }

    @Test
    void namesItselfAsSelectorsNeedAndKnowsItsMainNetwork() {
        assertThat(adapter.asset()).matches("[A-Z0-9]+");
        assertThat(adapter.chain()).matches("[A-Za-z0-9]+");
        assertThat(adapter.genesis(Network.MAINNET)).isPresent();
        assertThat(adapters().map(Named::getPayload))
                .filteredOn(other ->
                        other.asset().equals(adapter.asset()) || other.chain().equals(adapter.chain()))
                .hasSize(1);
    }

    @Test
    void everyLockHasAPayableAddressThatReadsBackOnEveryNetwork() {
        for (Network network : Network.values()) {
            UtxoRules own = adapter.rules(network);
            for (Lock lock : locks) {
                Address address = own.addresses().ofScript(own.script(lock)).orElseThrow();
                assertThat(address.script()).isEqualTo(own.script(lock));
                assertThat(own.addresses().types()).contains(address.type());
                assertThat(own.addresses().parse(address.text())).isEqualTo(address);
                assertThat(own.addresses().ofScript(Bytes.concat(address.script(), Bytes.fromHex("51"))))
                        .isEmpty();
            }
        }
    }

    @Test
    void aMistypedAddressIsRefusedAndSoIsOneOfAnotherNetwork() {
        UtxoRules main = adapter.rules(Network.MAINNET);
        for (Lock lock : locks) {
            String text =
                    main.addresses().ofScript(main.script(lock)).orElseThrow().text();
            for (int i = 0; i < text.length(); i++) {
                refuses(main, text.substring(0, i) + (text.charAt(i) == 'x' ? 'y' : 'x') + text.substring(i + 1));
                refuses(main, text.substring(0, i));
            }
            if (!adapter.genesis(Network.MAINNET).equals(adapter.genesis(Network.TESTNET))) {
                refuses(adapter.rules(Network.TESTNET), text);
            }
            Fuzz.decoder(Bytes.utf8(text), bytes -> main.addresses().parse(new String(bytes.toArray(), UTF_8)));
        }
    }

    @Test
    void carriesAMemoOfEightyBytesThatIsNoAddress() {
        Bytes memo = Bytes.fromHex("ab".repeat(80));

        assertThat(rules.dataOf(rules.dataScript(memo))).contains(memo);
        assertThat(rules.addresses().ofScript(rules.dataScript(memo))).isEmpty();
        assertThat(locks).allMatch(lock -> rules.dataOf(rules.script(lock)).isEmpty());
    }

    @Test
    void aSignedDraftReadsBackAsItWasMeant() {
        Draft draft = draft(locks.size(), 300);
        SignedTransaction signed = sign(draft);

        assertThat(rules.decodeTransaction(signed.raw())).isEqualTo(meant(draft, signed));
        assertThatThrownBy(() -> rules.assemble(draft, List.of()))
                .hasMessageContaining(locks.size() + " inputs and 0 signatures");
        Fuzz.decoder(sign(draft(2, 2)).raw(), rules::decodeTransaction);
    }

    @Test
    void eachSignatureCoversEveryInputAndOutput() {
        Draft draft = draft(locks.size(), 3);
        List<Bytes32> digests = rules.digests(draft);
        List<Coin> otherInputs = new ArrayList<>(draft.inputs());
        otherInputs.set(2, coin(locks.get(2)));

        assertThat(digests).hasSize(locks.size()).doesNotHaveDuplicates();
        assertThat(List.of(
                        new Draft(otherInputs, draft.outputs(), draft.validity()),
                        new Draft(draft.inputs(), draft.outputs().reversed(), draft.validity()),
                        new Draft(draft.inputs(), draft.outputs().subList(0, 2), draft.validity())))
                .allSatisfy(changed -> assertThat(rules.digests(changed)).doesNotContainAnyElementsOf(digests));
    }

    @Test
    void signaturesCoverAValidityExactlyWhereTheNodeOffersOne() {
        Draft draft = draft(1, 1);
        Set<List<Bytes32>> digests = Stream.of(
                        VALIDITY, new Validity(1, VALIDITY.expiry()), new Validity(VALIDITY.ruleSet(), new Height(60)))
                .map(validity -> rules.digests(new Draft(draft.inputs(), draft.outputs(), Optional.of(validity))))
                .collect(Collectors.toSet());

        assertThat(digests).hasSize(rules.needsValidity() ? 3 : 1);
        assertThat(node.validity()).isEqualTo(draft.validity());
    }

    @Test
    void theVaultsLargestTransactionIsStandard() {
        Draft mixed = draft(101, 1002);
        int largest = locks.stream()
                .map(lock -> new Draft(Collections.nCopies(101, coin(lock)), mixed.outputs(), mixed.validity()))
                .mapToInt(rules::virtualSize)
                .max()
                .orElseThrow();

        assertThat(largest).isBetween(rules.virtualSize(mixed), rules.policy().maxVirtualSize());
        assertThat(rules.virtualSize(draft(1, 2))).isLessThan(rules.virtualSize(mixed));
    }

    @Test
    void eachLocksSizeBoundsItsSignedSpendClosely() {
        for (Lock lock : locks) {
            Draft shape = draft(1, 1);
            Draft draft =
                    new Draft(Stream.generate(() -> coin(lock)).limit(10).toList(), shape.outputs(), shape.validity());
            int bound = rules.virtualSize(draft);

            assertThat(sizeOf(sign(draft), draft))
                    .as("%s", lock)
                    .isBetween(bound - (mock.software() == Software.ZEBRA ? ACTION : 3 * 10), bound);
        }
    }

    @Test
    void aRefundSpendsTheGatesOwnOutputAndNoTwoOtherLocksShareOne() {
        Map<Bytes, List<Lock>> byScript = locks.stream()
                .filter(lock -> !(lock instanceof Lock.LegacyKey))
                .collect(Collectors.groupingBy(rules::script));

        assertThat(byScript.values())
                .allSatisfy(sharing -> assertThat(sharing)
                        .isEqualTo(
                                sharing.getFirst() instanceof Lock.Gate gate
                                                && gate.refund().isPresent()
                                        ? List.of(gate, new Lock.Reclaim(gate))
                                        : List.of(sharing.getFirst())));
        assertThat(locks)
                .hasSize(
                        switch (rules.scripts()) {
                            case BASIC -> 4;
                            case ABSOLUTE_LOCKS, RELATIVE_LOCKS -> 6;
                            case TAPROOT -> 13;
                        });
    }

    @Test
    void onlyARefundCarriesItsWaitOutsideTheScriptAndItsInputIsNotFinal() {
        Draft shape = draft(1, 1);
        String outputs = new WireWriter()
                .list(shape.outputs(), WireWriter::output)
                .toBytes()
                .toHex();
        for (Lock lock : locks) {
            String raw = sign(new Draft(List.of(coin(lock)), shape.outputs(), shape.validity()))
                    .raw()
                    .toHex();
            String sequence = raw.substring(raw.indexOf(outputs) - 8, raw.indexOf(outputs));
            String lockTime =
                    mock.software() == Software.ZEBRA ? raw.substring(24, 32) : raw.substring(raw.length() - 8);

            if (lock instanceof Lock.Reclaim reclaim) {
                assertThat(sequence + " " + lockTime)
                        .isEqualTo(reclaim.path().relative() ? "ffff0000 00000000" : "fdffffff ff64cd1d");
            } else {
                assertThat(sequence + " " + lockTime).matches("f[df]ffffff 00000000");
            }
        }
    }

    @Test
    void readsABlockAndRefusesOneThatWasTamperedWith() {
        Draft draft = draft(2, 2);
        SignedTransaction signed = sign(draft);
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
        assertThatThrownBy(() -> rules.decodeBlock(block(header, sign(draft(2, 2)))))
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
        Draft draft = draft(1, 2);
        SignedTransaction signed = sign(draft);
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
        Draft draft = draft(1, 1);
        SignedTransaction signed = sign(draft);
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
        SignedTransaction signed = sign(draft(1, 1));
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

    private static UtxoAdapter fork(String asset, int decimals, Optional<String> segwit) {
        FeeRate rate = new FeeRate(1000);
        RelayPolicy policy = new RelayPolicy(rate, segwit.map(_ -> rate), Amount.of(546), 100_000, 100);
        return new ForkTable(
                        asset,
                        asset + "coin",
                        decimals,
                        MockCoinNode.GENESIS,
                        55,
                        117,
                        segwit,
                        policy,
                        Duration.ofHours(1))
                .adapter();
    }

    /** With the longest refund times, whose scripts are the largest. */
    private List<Lock> allowedLocks() {
        PublicKey own = key.publicKey();
        List<Lock> allowed = new ArrayList<>(
                List.of(new Lock.Key(own), new Lock.LegacyKey(own), new Lock.Tagged(Hashes.sha256(), own)));
        if (rules.scripts() == ScriptSupport.TAPROOT) {
            allowed.add(new Lock.TaprootKey(own));
        }
        PublicKey depositor = PrivateKey.random(random).publicKey();
        List<Optional<RefundPath>> refunds = List.of(
                Optional.empty(),
                Optional.of(new RefundPath(depositor, true, RefundPath.MAX_RELATIVE)),
                Optional.of(new RefundPath(depositor, false, RefundPath.MAX_HEIGHT)));
        Stream.of(Lock.Form.values())
                .flatMap(form -> refunds.stream().map(refund -> new Lock.Gate(form, Hashes.sha256(), own, refund)))
                .filter(gate -> rules.scripts().objection(gate).isEmpty())
                .forEach(gate -> {
                    allowed.add(gate);
                    gate.refund().ifPresent(_ -> allowed.add(new Lock.Reclaim(gate)));
                });
        return allowed;
    }

    /** Measured on the bytes: by ZIP 317 where Zebra would judge them, and otherwise by bitcoinj. */
    private int sizeOf(SignedTransaction signed, Draft draft) {
        if (mock.software() != Software.ZEBRA) {
            return org.bitcoinj.core.Transaction.read(signed.raw().asBuffer()).getVsize();
        }
        // Five header fields, and five counts of one byte.
        int framing = 5 * Integer.BYTES + 5;
        int outputs = new WireWriter()
                .each(draft.outputs(), WireWriter::output)
                .toBytes()
                .size();
        return Math.ceilDiv(signed.raw().size() - framing - outputs, 150) * ACTION;
    }

    private Draft draft(int inputs, int outputs) {
        return new Draft(
                IntStream.range(0, inputs)
                        .mapToObj(i -> coin(locks.get(i % locks.size())))
                        .toList(),
                IntStream.range(0, outputs)
                        .mapToObj(i -> new Output(Amount.of(12_345_678 + i), rules.script(locks.get(i % locks.size()))))
                        .toList(),
                Optional.of(VALIDITY).filter(_ -> rules.needsValidity()));
    }

    private Coin coin(Lock lock) {
        return new Coin(new Outpoint(Scalar.random(random).toBytes32(), 1), Amount.of(1L << 40), lock);
    }

    private SignedTransaction sign(Draft draft) {
        return rules.assemble(
                draft, rules.digests(draft).stream().map(key::sign).toList());
    }

    private static Transaction meant(Draft draft, SignedTransaction signed) {
        return new Transaction(
                signed.txid(), draft.inputs().stream().map(Coin::outpoint).toList(), draft.outputs());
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

    private static void refuses(UtxoRules rules, String text) {
        assertThatThrownBy(() -> rules.addresses().parse(text), "%s", text)
                .isInstanceOf(DecodeException.class)
                .hasMessageStartingWith("the address");
    }
}
