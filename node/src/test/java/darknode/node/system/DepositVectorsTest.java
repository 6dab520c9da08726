package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Purpose;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.bitcoin.GateScripts;
import darknode.chains.bitcoin.Spend;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoRules;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The test vectors in the manual are what the code makes. */
class DepositVectorsTest {
    private static final PrivateKey COMMITTEE = PrivateKey.of(Bytes32.of(BigInteger.ONE));
    private static final PrivateKey DEPOSITOR = PrivateKey.of(Bytes32.of(BigInteger.TWO));
    private static final Account TO = Account.parse("0x" + "11".repeat(20));
    private static final Bytes32 NETWORK = Bytes32.fromHex("a1b2c3d4" + "00".repeat(28));
    private static final Optional<RefundPath> DELAY = Optional.of(new RefundPath(DEPOSITOR.publicKey(), true, 144));
    private static final Optional<RefundPath> HEIGHT =
            Optional.of(new RefundPath(DEPOSITOR.publicKey(), false, 6_000_000));

    @Test
    void theManualHasEachVectorAndNoOther() throws IOException {
        assertThat(Manual.page("deposits.md").in("ini")).containsExactlyElementsOf(vectors());
    }

    private static List<String> vectors() {
        return List.of(
                gateway("BTC", Gateway.Type.TAPROOT, DELAY),
                gateway("BTC", Gateway.Type.TAPROOT, Optional.empty()),
                gateway("BTC", Gateway.Type.SEGWIT, DELAY),
                gateway("BTC", Gateway.Type.SEGWIT, Optional.empty()),
                gateway("BTC", Gateway.Type.LEGACY, DELAY),
                gateway("BTC", Gateway.Type.LEGACY, Optional.empty()),
                gateway("DOGE", Gateway.Type.LEGACY, HEIGHT),
                direct());
    }

    private static String gateway(String asset, Gateway.Type type, Optional<RefundPath> refund) {
        UtxoRules rules = rules(asset);
        Gateway gateway =
                new Gateway(asset, "Ethereum", TO, Bytes32.ZERO, Bytes.EMPTY, COMMITTEE.publicKey(), type, refund);
        Lock lock = gateway.lock();
        StringBuilder text = new StringBuilder("[%s %s%s]\n"
                .formatted(asset, type.name().toLowerCase(Locale.ROOT), refund.isPresent() ? ", refundable" : ""));
        text.append(line("gHash", gateway.gHash()));
        text.append(line("script", lock instanceof Lock.Gate gate ? GateScripts.of(gate) : Spend.scriptCode(lock)));
        rules.scriptRoot(lock).ifPresent(root -> text.append(line("root", root)));
        text.append(line("output", rules.script(lock))).append(line("address", address(rules, lock)));
        text.append(line(
                "sweep",
                spend(rules, lock, lock.isTaproot() ? COMMITTEE.taprootOutput(rules.scriptRoot(lock)) : COMMITTEE)));
        refund.ifPresent(_ -> text.append(line("refund", spend(rules, new Lock.Reclaim((Lock.Gate) lock), DEPOSITOR))));
        return text.toString();
    }

    private static String direct() {
        UtxoRules rules = rules("BTC");
        Lock vault = new Lock.TaprootKey(COMMITTEE.publicKey());
        Purpose.Mint mint = new Purpose.Mint("Ethereum", TO);
        Bytes note = rules.dataScript(mint.encode(NETWORK));
        Transaction payment = new Transaction(
                Bytes32.ZERO, List.of(new Outpoint(Bytes32.ZERO, 0)), List.of(new Output(Amount.ZERO, note)));
        assertThat(Purpose.of(payment, NETWORK, rules)).isEqualTo(mint);
        return "[BTC direct]\n" + line("output", rules.script(vault)) + line("address", address(rules, vault))
                + line("opReturn", note)
                + line("gHash", Gateway.direct("BTC", mint, vault).gHash());
    }

    private static Bytes spend(UtxoRules rules, Lock lock, PrivateKey key) {
        Draft draft = new Draft(
                List.of(new Coin(new Outpoint(Bytes32.fromHex("22".repeat(32)), 0), Amount.of(100_000_000), lock)),
                List.of(new Output(Amount.of(99_000_000), Bytes.fromHex("76a914" + "33".repeat(20) + "88ac"))));
        Bytes32 digest = rules.digests(draft).getFirst();
        return rules.assemble(
                        draft, List.of(lock.isTaproot() ? key.signSchnorr(digest, Bytes32.ZERO) : key.sign(digest)))
                .raw();
    }

    private static String address(UtxoRules rules, Lock lock) {
        return rules.addresses().ofScript(rules.script(lock)).orElseThrow().text();
    }

    private static UtxoRules rules(String asset) {
        return UtxoAdapters.find(asset).rules(Network.MAINNET);
    }

    private static String line(String name, Object value) {
        return name + " = " + value + "\n";
    }
}
