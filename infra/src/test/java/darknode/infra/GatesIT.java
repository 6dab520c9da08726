package darknode.infra;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Scalar;
import darknode.base.curve.Signature;
import darknode.chains.bitcoin.WireWriter;
import darknode.chains.utxo.Broadcast;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Lock.Form;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.ScriptSupport;
import darknode.chains.utxo.SignedTransaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Every form of gateway against a running daemon, with single keys for the committee and the depositor. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class GatesIT {
    private static final Amount VALUE = Amount.of(100_000_000);
    // Above 16, so that the script pushes it as data.
    private static final int DELAY = 17;
    private static final int BATCH = 20;
    // What the vault writes when it pays no burn and has a surplus of three bytes.
    private static final Bytes MEMO = Bytes.of(new byte[8]);

    private final Random random = new Random(1);
    private final PrivateKey committee = PrivateKey.random(random);
    private final PrivateKey depositor = PrivateKey.random(random);
    private final Map<String, Regtest> chains = new HashMap<>();
    private Regtest chain;

    @BeforeAll
    void start(@TempDir Path dir) {
        Stream.of("LTC", "DOGE").forEach(asset -> chains.put(asset, new Regtest(asset, dir.resolve(asset))));
    }

    @AfterAll
    void stop() {
        chains.values().forEach(Regtest::close);
    }

    @ParameterizedTest
    @CsvSource({"LTC,TAPROOT", "LTC,SEGWIT", "LTC,LEGACY", "DOGE,LEGACY"})
    void aRefundIsRejectedOneBlockEarlyAndMinedWhenItOpens(String asset, Form form) {
        chain = chains.get(asset);
        Lock.Reclaim lock = new Lock.Reclaim(gate(form, true));
        Draft draft = spend(fund(List.of(lock)), List.of());
        Height opens = lock.path().opensAt(chain.node.tip());
        SignedTransaction refund = sign(draft);

        chain.faucet.mine((int) opens.since(chain.node.tip()) - 2);
        assertRefused(refund, lock.path().relative() ? "non-BIP68-final" : "non-final");
        assertRefused(oneBlockSooner(refund, draft, lock.path()), "Locktime requirement not satisfied");

        chain.faucet.mine(1);
        assertRefused(
                chain.rules.assemble(
                        draft,
                        List.of(sign(committee, lock, chain.rules.digests(draft).getFirst()))),
                "ignature");
        assertThat(chain.node.broadcast(refund)).matches(Broadcast::isAccepted);
        assertThat(chain.mineTxids()).contains(refund.txid());
        assertThat(chain.node.tip()).isEqualTo(opens);
    }

    @Test
    void taprootSpendsHoldForEveryParityOfTheInternalAndTheOutputKey() {
        chain = chains.get("LTC");
        Map<List<Integer>, Lock.Gate> byParity = new HashMap<>();
        Map<Lock, PrivateKey> keys = new HashMap<>();
        while (byParity.size() < 4) {
            PrivateKey key = PrivateKey.random(random);
            Lock.Gate gate = new Lock.Gate(
                    Form.TAPROOT, tag(), key.publicKey(), Optional.of(new RefundPath(depositor.publicKey(), true, 1)));
            PublicKey output = gate.key().taprootOutput(chain.rules.scriptRoot(gate));
            byParity.put(
                    List.of(gate.key().compressed().get(0), output.compressed().get(0)), gate);
            keys.put(gate, key);
        }
        List<Lock> locks = byParity.values().stream()
                .flatMap(gate -> Stream.<Lock>of(gate, new Lock.Reclaim(gate)))
                .toList();

        SignedTransaction signed = sign(spend(fund(locks), List.of()), lock -> keys.getOrDefault(lock, depositor));

        assertThat(chain.node.broadcast(signed)).matches(Broadcast::isAccepted);
        assertThat(chain.mineTxids()).contains(signed.txid());
    }

    @Test
    void oneSweepTakesEveryTypeAtOnce() {
        chain = chains.get("LTC");
        List<Lock> locks = new ArrayList<>(List.of(head(), new Lock.Key(committee.publicKey()), lock("legacy", false)));
        Stream.of(Form.values()).forEach(form -> locks.addAll(List.of(gate(form, true), gate(form, false))));

        assertThat(mined(spend(fund(locks), List.of())).path("vin").size()).isEqualTo(locks.size());
    }

    /** It prints each row as measured. */
    @ParameterizedTest
    @CsvSource({
        "LTC,taproot,false",
        "LTC,taproot,true",
        "LTC,segwit,false",
        "LTC,segwit,true",
        "LTC,legacy,false",
        "LTC,legacy,true",
        "LTC,direct,false",
        "DOGE,legacy,false",
        "DOGE,legacy,true",
        "DOGE,direct,false"
    })
    void sweepsHaveTheSizesThatTheManualGives(String asset, String type, boolean refundable) throws IOException {
        chain = chains.get(asset);
        String row =
                "| %s | `%s` | %s |".formatted(head().isTaproot() ? "P2TR" : "P2PKH", type, refundable ? "Yes" : "No");

        int one = sweepSize(1, () -> lock(type, refundable));
        int many = sweepSize(BATCH, () -> lock(type, refundable));
        System.out.printf(Locale.ROOT, "%s %d | %d | %.1f |%n", row, one, many, (many - one) / (BATCH - 1.0));

        Path manual = Path.of(System.getProperty("darknode.root"), "docs", "deposits.md");
        Matcher listed = Pattern.compile(Pattern.quote(row) + " (\\d+) \\| (\\d+) \\|")
                .matcher(Files.readString(manual).replace(",", ""));
        assertThat(listed.find()).as("the manual has the row %s", row).isTrue();
        // An ECDSA signature is as often a byte shorter as not, and rarely more.
        assertThat(one - Integer.parseInt(listed.group(1))).isBetween(-4, 4);
        assertThat(many - Integer.parseInt(listed.group(2))).isBetween(-BATCH, BATCH);
    }

    private int sweepSize(int deposits, Supplier<Lock> lock) {
        List<Coin> coins =
                fund(Stream.concat(Stream.of(head()), Stream.generate(lock).limit(deposits))
                        .toList());
        return mined(spend(coins, List.of(new Output(Amount.ZERO, chain.rules.dataScript(MEMO)))))
                .path("vsize")
                .asInt();
    }

    /** The daemon's reading of a transaction that it has taken at the lowest rate, and mined. */
    private JsonNode mined(Draft draft) {
        SignedTransaction signed = sign(draft);
        assertThat(chain.node.broadcast(signed)).matches(Broadcast::isAccepted);
        assertThat(chain.mineTxids()).contains(signed.txid());
        JsonNode decoded = chain.rpc.call("decoderawtransaction", signed.raw().toHex());
        int bound = chain.rules.virtualSize(draft);
        assertThat(decoded.path("vsize").asInt())
                .isBetween(bound - 3 * draft.inputs().size(), bound);
        return decoded;
    }

    private void assertRefused(SignedTransaction transaction, String reason) {
        Broadcast answer = chain.node.broadcast(transaction);
        assertThat(answer.outcome()).isEqualTo(Broadcast.Outcome.REFUSED);
        assertThat(answer.detail()).contains(reason);
    }

    /** The mempool has nothing against this one's timing, so the script itself must stop it, before its signature. */
    private static SignedTransaction oneBlockSooner(SignedTransaction refund, Draft draft, RefundPath path) {
        String raw = refund.raw().toHex();
        String outputs = new WireWriter()
                .list(draft.outputs(), WireWriter::output)
                .toBytes()
                .toHex();
        int start = path.relative() ? raw.indexOf(outputs) - 8 : raw.length() - 8;
        Bytes sooner = new WireWriter().int32(path.blocks() - 1).toBytes();
        return new SignedTransaction(
                refund.txid(), Bytes.fromHex(raw.substring(0, start) + sooner + raw.substring(start + 8)));
    }

    private Lock head() {
        return chain.rules.scripts() == ScriptSupport.TAPROOT
                ? new Lock.TaprootKey(committee.publicKey())
                : new Lock.Key(committee.publicKey());
    }

    private Lock lock(String type, boolean refundable) {
        if (type.equals("direct")) {
            return head();
        }
        Form form = Form.valueOf(type.toUpperCase(Locale.ROOT));
        return form == Form.LEGACY && !refundable
                ? new Lock.Tagged(tag(), committee.publicKey())
                : gate(form, refundable);
    }

    private Lock.Gate gate(Form form, boolean refundable) {
        boolean relative = chain.rules.scripts().hasRelativeLocks();
        RefundPath refund = new RefundPath(
                depositor.publicKey(),
                relative,
                DELAY + (relative ? 0 : (int) chain.node.tip().value()));
        return new Lock.Gate(
                form, tag(), committee.publicKey(), Optional.of(refund).filter(_ -> refundable));
    }

    private Bytes32 tag() {
        return Scalar.random(random).toBytes32();
    }

    private List<Coin> fund(List<? extends Lock> locks) {
        List<Outpoint> paid = chain.faucet.pay(locks.stream()
                .map(lock -> new Output(VALUE, chain.rules.script(lock)))
                .toList());
        chain.faucet.mine(1);
        return IntStream.range(0, locks.size())
                .mapToObj(i -> new Coin(paid.get(i), VALUE, locks.get(i)))
                .toList();
    }

    private Draft spend(List<Coin> coins, List<Output> notes) {
        return chain.sweep(coins, head(), notes);
    }

    private SignedTransaction sign(Draft draft) {
        return sign(draft, lock -> lock instanceof Lock.Reclaim ? depositor : committee);
    }

    private SignedTransaction sign(Draft draft, Function<Lock, PrivateKey> keys) {
        List<Bytes32> digests = chain.rules.digests(draft);
        List<Lock> locks = draft.inputs().stream().map(Coin::lock).toList();
        return chain.rules.assemble(
                draft,
                IntStream.range(0, locks.size())
                        .mapToObj(i -> sign(keys.apply(locks.get(i)), locks.get(i), digests.get(i)))
                        .toList());
    }

    private Signature sign(PrivateKey key, Lock lock, Bytes32 digest) {
        if (!lock.isTaproot()) {
            return key.sign(digest);
        }
        PrivateKey signer = lock instanceof Lock.Reclaim ? key : key.taprootOutput(chain.rules.scriptRoot(lock));
        return signer.signSchnorr(digest, Bytes32.ZERO);
    }
}
