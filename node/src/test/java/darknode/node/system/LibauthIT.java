package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Scalar;
import darknode.base.curve.Signature;
import darknode.bridge.burn.BurnId;
import darknode.bridge.schedule.Terms;
import darknode.bridge.vault.GroupKeys;
import darknode.bridge.vault.Head;
import darknode.bridge.vault.Mempool;
import darknode.bridge.vault.Payout;
import darknode.bridge.vault.Plan;
import darknode.bridge.vault.Ruling;
import darknode.bridge.vault.Sweep;
import darknode.bridge.vault.Vault;
import darknode.bridge.vault.VaultPlanner;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoRules;
import darknode.node.founding.Pricing;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Bitcoin Cash has no node here, so libauth's virtual machine judges what the vault signs, under the relay rules. */
class LibauthIT {
    private static final UtxoAdapter CASH = UtxoAdapters.find("BCH");
    private static final UtxoRules RULES = CASH.rules(Network.MAINNET);
    private static final Terms TERMS = Pricing.of(CASH, Network.MAINNET).terms(List.of());
    private static final Height TIP = new Height(100);

    private final RandomGenerator random = new SplittableRandom(1);
    private final PrivateKey key = PrivateKey.random(random);
    private final List<Bytes> payable = List.of(
            RULES.script(new Lock.Key(key.publicKey())),
            RULES.script(new Lock.Tagged(Bytes32.ZERO, key.publicKey())),
            Bytes.fromHex("aa20" + "cd".repeat(32) + "87"));

    @Test
    void acceptsTheVaultsTransactionsAndRejectsTamperedOnes() throws IOException {
        Draft small = planned(2, 3);
        Draft largest = planned(Plan.MAX_SWEEPS, Plan.MAX_PAYOUTS);
        List<Output> diverted = new ArrayList<>(small.outputs());
        diverted.set(2, new Output(diverted.get(2).value(), payable.get(1)));
        List<Coin> richer = new ArrayList<>(small.inputs());
        richer.set(
                1,
                new Coin(
                        richer.get(1).outpoint(),
                        richer.get(1).value().times(2),
                        richer.get(1).lock()));
        UtxoRules withoutForkId = UtxoAdapters.find("DOGE").rules(Network.MAINNET);

        List<String> verdicts = texts(ask(Map.of(
                        "transactions",
                        List.of(
                                submission(RULES, small, signatures(RULES, small)),
                                submission(RULES, largest, signatures(RULES, largest)),
                                submission(RULES, new Draft(small.inputs(), diverted), signatures(RULES, small)),
                                submission(RULES, new Draft(richer, small.outputs()), signatures(RULES, small)),
                                submission(withoutForkId, small, signatures(withoutForkId, small)))))
                .path("verdicts"));

        assertThat(largest.inputs()).hasSize(1 + Plan.MAX_SWEEPS);
        assertThat(largest.outputs()).hasSize(2 + Plan.MAX_PAYOUTS);
        assertThat(verdicts.subList(0, 2)).containsOnly("valid");
        assertThat(verdicts.get(2)).containsIgnoringCase("input index 0").containsIgnoringCase("signature");
        assertThat(verdicts.get(3)).containsIgnoringCase("input index 1").containsIgnoringCase("signature");
        assertThat(verdicts.get(4)).containsIgnoringCase("signature");
    }

    @Test
    void acceptsTheSweepAndTheRefundOfARefundableGatewayButNoEarlyOrForeignRefund() throws IOException {
        PrivateKey depositor = PrivateKey.random(random);
        Lock.Gate gate = new Lock.Gate(
                Lock.Form.LEGACY,
                outpoint().txid(),
                key.publicKey(),
                Optional.of(new RefundPath(depositor.publicKey(), true, 144)));
        Draft sweep = planned(2, 1, () -> gate);
        Draft refund = new Draft(
                List.of(new Coin(outpoint(), Amount.of(10_000_000), new Lock.Reclaim(gate))),
                List.of(new Output(Amount.of(9_999_000), payable.getFirst())));
        Map<String, Object> due = submission(
                RULES, refund, List.of(depositor.sign(RULES.digests(refund).getFirst())));
        // The end of the script, and then a sequence number that is one block short.
        Map<String, Object> early = Map.of(
                "raw", due.get("raw").toString().replace("68ac90000000", "68ac8f000000"), "spent", due.get("spent"));

        List<String> verdicts = texts(ask(Map.of(
                        "transactions",
                        List.of(
                                submission(RULES, sweep, signatures(RULES, sweep)),
                                due,
                                early,
                                submission(RULES, refund, signatures(RULES, refund)))))
                .path("verdicts"));

        assertThat(sweep.inputs()).map(Coin::lock).endsWith(gate, gate);
        assertThat(verdicts.subList(0, 2)).containsOnly("valid");
        assertThat(verdicts.get(2)).containsIgnoringCase("sequence");
        assertThat(verdicts.get(3)).containsIgnoringCase("signature");
    }

    @Test
    void addressesMeanTheSameToLibauthAndAreHashedAsByRenJs() throws IOException {
        List<Address> own = payable.stream()
                .map(script -> RULES.addresses().ofScript(script).orElseThrow())
                .toList();
        List<String> cash = own.stream().map(Address::text).toList();
        List<String> spellings = Stream.concat(
                        cash.stream(),
                        Stream.of(cash.getFirst().split(":", 2)[1], "1BitcoinEaterAddressDontSendf59kuE"))
                .toList();
        AddressCodec zcash = UtxoAdapters.find("ZEC").rules(Network.MAINNET).addresses();
        List<Address> transparent = payable.stream()
                .flatMap(script -> zcash.ofScript(script).stream())
                .toList();

        JsonNode answer = ask(Map.of(
                "scriptsOf", cash,
                "cashBytesOf", spellings,
                "zcashBytesOf", transparent.stream().map(Address::text).toList()));

        assertThat(texts(answer.path("scripts"))).map(Bytes::fromHex).isEqualTo(payable);
        assertThat(texts(answer.path("cashBytes")))
                .map(Bytes::fromHex)
                .isEqualTo(spellings.stream()
                        .map(text -> RULES.addresses().parse(text).decoded())
                        .toList());
        assertThat(texts(answer.path("zcashBytes")))
                .hasSize(2)
                .map(Bytes::fromHex)
                .isEqualTo(transparent.stream().map(Address::decoded).toList());
    }

    private Draft planned(int sweeps, int payouts) {
        return planned(sweeps, payouts, () -> new Lock.Tagged(outpoint().txid(), key.publicKey()));
    }

    private Draft planned(int sweeps, int payouts, Supplier<Lock> gateway) {
        Amount least = RULES.policy().dust();
        List<Sweep> deposits = Stream.generate(() -> new Coin(outpoint(), Amount.of(10_000_000), gateway.get()))
                .limit(sweeps)
                .map(coin -> new Sweep(coin, TERMS.networkFee(), TIP))
                .toList();
        List<Payout> burns = IntStream.range(0, payouts)
                .mapToObj(i -> new Payout(
                        new BurnId(0, i),
                        least.plus(TERMS.payoutFee()),
                        new Output(least, payable.get(i % payable.size())),
                        TIP))
                .toList();
        Head head = Head.first(outpoint(), Amount.of(1_000_000), new Lock.Key(key.publicKey()));
        Vault vault = new Vault(
                RULES,
                TERMS.limits(),
                new GroupKeys(List.of(key.publicKey()), List.of()),
                TIP,
                head,
                deposits,
                burns,
                List.of(),
                Amount.ZERO,
                Optional.empty(),
                Optional.empty());
        return ((Ruling.Allowed) VaultPlanner.next(vault, Mempool.UNKNOWN).orElseThrow())
                .spend()
                .draft();
    }

    private Outpoint outpoint() {
        return new Outpoint(Scalar.random(random).toBytes32(), 0);
    }

    private List<Signature> signatures(UtxoRules rules, Draft draft) {
        return rules.digests(draft).stream().map(key::sign).toList();
    }

    private static Map<String, Object> submission(UtxoRules rules, Draft draft, List<Signature> signatures) {
        return Map.of(
                "raw",
                rules.assemble(draft, signatures).raw().toHex(),
                "spent",
                draft.inputs().stream()
                        .map(coin -> Map.of(
                                "value",
                                coin.value().toString(),
                                "script",
                                RULES.script(coin.lock()).toHex()))
                        .toList());
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::stringValue).toList();
    }

    private static JsonNode ask(Map<String, ?> request) throws IOException {
        Process judge = Scripts.node("libauth.mjs")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (OutputStream in = judge.getOutputStream()) {
            in.write(JsonMapper.shared().writeValueAsBytes(request));
        }
        return JsonMapper.shared().readTree(judge.getInputStream());
    }
}
