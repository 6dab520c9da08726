package darknode.chains;

import static darknode.chains.Drafts.VALIDITY;
import static darknode.chains.Drafts.meant;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Fuzz;
import darknode.base.Height;
import darknode.chains.MockCoinNode.Software;
import darknode.chains.address.Address;
import darknode.chains.bitcoin.WireWriter;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoRules;
import darknode.chains.utxo.Validity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What the bridge relies on in the addresses and transactions of every adapter. */
@ParameterizedClass(name = "{0}")
@MethodSource("darknode.chains.Adapters#all")
class AdapterRulesTest {
    // The virtual bytes of one action of ZIP 317.
    private static final int ACTION = 1000;

    private final UtxoAdapter adapter;
    private final UtxoRules rules;
    private final Drafts drafts;
    private final List<Lock> locks;
    private final boolean zebra;

    AdapterRulesTest(UtxoAdapter adapter) {
        this.adapter = adapter;
        rules = adapter.rules(Network.REGTEST);
        drafts = new Drafts(rules);
        locks = drafts.locks();
        zebra = Software.of(adapter) == Software.ZEBRA;
    }

    @Test
    void namesItselfAsSelectorsNeedAndKnowsItsMainNetwork() {
        assertThat(adapter.asset()).matches("[A-Z0-9]+");
        assertThat(adapter.chain()).matches("[A-Za-z0-9]+");
        assertThat(adapter.genesis(Network.MAINNET)).isPresent();
        assertThat(Adapters.all().map(Named::getPayload))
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
        Draft draft = drafts.draft(locks.size(), 300);
        SignedTransaction signed = drafts.sign(draft);

        assertThat(rules.decodeTransaction(signed.raw())).isEqualTo(meant(draft, signed));
        assertThatThrownBy(() -> rules.assemble(draft, List.of()))
                .hasMessageContaining(locks.size() + " inputs and 0 signatures");
        Fuzz.decoder(drafts.sign(drafts.draft(2, 2)).raw(), rules::decodeTransaction);
    }

    @Test
    void eachSignatureCoversEveryInputAndOutput() {
        Draft draft = drafts.draft(locks.size(), 3);
        List<Bytes32> digests = rules.digests(draft);
        List<Coin> otherInputs = new ArrayList<>(draft.inputs());
        otherInputs.set(2, drafts.coin(locks.get(2)));

        assertThat(digests).hasSize(locks.size()).doesNotHaveDuplicates();
        assertThat(List.of(
                        new Draft(otherInputs, draft.outputs(), draft.validity()),
                        new Draft(draft.inputs(), draft.outputs().reversed(), draft.validity()),
                        new Draft(draft.inputs(), draft.outputs().subList(0, 2), draft.validity())))
                .allSatisfy(changed -> assertThat(rules.digests(changed)).doesNotContainAnyElementsOf(digests));
    }

    @Test
    void signaturesCoverAValidityExactlyWhereTheRulesNeedOne() {
        Draft draft = drafts.draft(1, 1);
        Set<List<Bytes32>> digests = Stream.of(
                        VALIDITY, new Validity(1, VALIDITY.expiry()), new Validity(VALIDITY.ruleSet(), new Height(60)))
                .map(validity -> rules.digests(new Draft(draft.inputs(), draft.outputs(), Optional.of(validity))))
                .collect(Collectors.toSet());

        assertThat(digests).hasSize(rules.needsValidity() ? 3 : 1);
    }

    @Test
    void theVaultsLargestTransactionIsStandard() {
        Draft mixed = drafts.draft(101, 1002);
        int largest = locks.stream()
                .map(lock -> new Draft(Collections.nCopies(101, drafts.coin(lock)), mixed.outputs(), mixed.validity()))
                .mapToInt(rules::virtualSize)
                .max()
                .orElseThrow();

        assertThat(largest).isBetween(rules.virtualSize(mixed), rules.policy().maxVirtualSize());
        assertThat(rules.virtualSize(drafts.draft(1, 2))).isLessThan(rules.virtualSize(mixed));
    }

    @Test
    void eachLocksSizeBoundsItsSignedSpendClosely() {
        for (Lock lock : locks) {
            Draft shape = drafts.draft(1, 1);
            Draft draft = new Draft(
                    Stream.generate(() -> drafts.coin(lock)).limit(10).toList(), shape.outputs(), shape.validity());
            int bound = rules.virtualSize(draft);

            assertThat(sizeOf(drafts.sign(draft), draft))
                    .as("%s", lock)
                    .isBetween(bound - (zebra ? ACTION : 3 * 10), bound);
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
        Draft shape = drafts.draft(1, 1);
        String outputs = new WireWriter()
                .list(shape.outputs(), WireWriter::output)
                .toBytes()
                .toHex();
        for (Lock lock : locks) {
            String raw = drafts.sign(new Draft(List.of(drafts.coin(lock)), shape.outputs(), shape.validity()))
                    .raw()
                    .toHex();
            String sequence = raw.substring(raw.indexOf(outputs) - 8, raw.indexOf(outputs));
            String lockTime = zebra ? raw.substring(24, 32) : raw.substring(raw.length() - 8);

            if (lock instanceof Lock.Reclaim reclaim) {
                assertThat(sequence + " " + lockTime)
                        .isEqualTo(reclaim.path().relative() ? "ffff0000 00000000" : "fdffffff ff64cd1d");
            } else {
                assertThat(sequence + " " + lockTime).matches("f[df]ffffff 00000000");
            }
        }
    }

    /** Measured on the bytes: by ZIP 317 where Zebra would judge them, and otherwise by bitcoinj. */
    private int sizeOf(SignedTransaction signed, Draft draft) {
        if (!zebra) {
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

    private static void refuses(UtxoRules rules, String text) {
        assertThatThrownBy(() -> rules.addresses().parse(text), "%s", text)
                .isInstanceOf(DecodeException.class)
                .hasMessageStartingWith("the address");
    }
}
