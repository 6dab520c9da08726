package darknode.bridge.vault;

import static darknode.bridge.Samples.BITCOIN;
import static darknode.bridge.Samples.hash;
import static darknode.bridge.Samples.outpoint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.DecodeException;
import darknode.bridge.burn.BurnId;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StepTest {
    private final Scene scene = new Scene();
    private final Outpoint deposit = scene.deposit(80_000);
    private final BurnId burn = scene.burn(7, 30_000);
    private final Pending signed = scene.broadcast();
    private final Transaction mined =
            BITCOIN.decodeTransaction(signed.transaction().raw());

    @Test
    void theChainAloneTellsWhatWasSweptAndPaid() {
        Step step = read(mined);

        assertThat(step.sweeps()).containsExactly(deposit);
        assertThat(step.payments())
                .containsExactly(Map.entry(burn, new Payment(mined.outpoint(2), Amount.of(25_000), scene.tip)));
        assertThat(step.next()).isEqualTo(signed.next());
        assertThat(step.subsidy()).isEqualTo(Amount.ZERO);
    }

    @Test
    void aMalleatedTransactionLeavesItsHeadUnderItsOwnTxid() {
        assertThat(read(new Transaction(hash(99), mined.inputs(), mined.outputs()))
                        .next()
                        .outpoint())
                .isEqualTo(outpoint(99));
    }

    @Test
    void whatNoHonestMemberSignsIsRefused() {
        List<Output> outputs = mined.outputs();
        assertRefused(mined.inputs().reversed(), outputs, "not its first input");
        assertRefused(mined.inputs(), outputs.reversed(), "no new head");
        assertRefused(mined.inputs(), List.of(outputs.get(0), outputs.get(2)), "no memo");
        assertRefused(mined.inputs(), outputs.subList(0, 2), "do not match");
    }

    @Test
    void theMemoHasAFixedFormat() {
        Memo memo = new Memo(Amount.of(5), List.of(new BurnId(0, 7), new BurnId(0, 8), new BurnId(1, 300)));
        assertThat(memo.encode().toHex()).isEqualTo("444e01" + "0105" + "02" + "000702" + "01ac0201");
    }

    private void assertRefused(List<Outpoint> inputs, List<Output> outputs, String reason) {
        assertThatThrownBy(() -> read(new Transaction(mined.txid(), inputs, outputs)))
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining(reason);
    }

    private Step read(Transaction transaction) {
        return Step.after(
                        scene.head,
                        transaction,
                        scene.tip,
                        new GroupKeys(scene.keys, List.of()).vaults(BITCOIN),
                        BITCOIN)
                .orElseThrow();
    }
}
