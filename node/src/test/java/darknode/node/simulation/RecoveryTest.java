package darknode.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.node.exchange.Channel;
import darknode.node.simulation.check.Letter;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two of four members hand the key on without a quorum. */
class RecoveryTest {
    private final Stage stage = new Stage("BTC").funded();
    private final List<Machine> lost = List.of(stage.machine(2), stage.machine(3));
    private final Wish recovery = Wish.recover(stage.install(2), lost);

    @Test
    void theSurvivorsDealOnlyAfterTheDelayAndThenTransfersGoOn() {
        List<PublicKey> keys = stage.registry().groupKeys();
        PublicKey schnorrKey = stage.registry().schnorrKeys().getFirst();
        lost.forEach(Machine::kill);
        stage.users.burn(stage.fees(10));
        List<Letter> dealt = stage.record(Channel.KEY_GENERATION);
        stage.move(recovery, 0, 1);
        stage.until(() -> stage.registry().recovery().isPresent());
        Instant due = stage.registry().recovery().orElseThrow().notBefore();
        stage.restart(stage.world.machines().stream().filter(Machine::isUp).toList());
        stage.until(() -> stage.world.timeline().instant().isAfter(due));
        assertThat(dealt).isEmpty();

        stage.awaitEpoch(2);
        stage.transferBothWays();

        assertThat(stage.registry().groupKeys()).isEqualTo(keys);
        assertThat(stage.registry().schnorrKeys()).containsExactly(schnorrKey);
        assertThat(stage.world.sitting()).doesNotContainAnyElementsOf(lost);
    }

    @Test
    void aVetoEndsARecoveryAndALaterOneStartsAnew() {
        List<Letter> dealt = stage.record(Channel.KEY_GENERATION);
        Bytes32 vetoed = stage.move(recovery, 0, 1);
        stage.until(() ->
                stage.member(2).registry().state().orElseThrow().recovery().isPresent());
        stage.move(Wish.VETO, 2, 3);
        stage.pass(60);

        assertThat(stage.registry().recovery()).isEmpty();
        assertThat(stage.motion(0, vetoed)).isEmpty();
        assertThat(dealt).isEmpty();
        stage.transferBothWays();

        stage.move(recovery, 0, 1);
        stage.awaitEpoch(2);
        assertThat(stage.registry().recoveries()).isEqualTo(2);
        stage.transferBothWays();
    }

    @Test
    void anAnnouncerCannotStallAVetoByApprovingItAndSigningNothing() {
        stage.move(recovery, 0, 1);
        stage.until(() ->
                stage.member(2).registry().state().orElseThrow().recovery().isPresent());
        stage.move(Wish.VETO, 2, 0);
        stage.world.wires().mute((machine, _) -> machine.equals(stage.machine(0)));

        stage.until(() -> stage.registry().recovery().isEmpty());

        assertThat(stage.registry().epoch()).isOne();
    }

    @Test
    void aQuorumIsToldToVetoAStalledRecoveryAndThenHasItsWay() {
        stage.move(recovery, 0, 1);
        stage.until(() -> stage.registry().recovery().isPresent());
        stage.machine(1).kill();
        stage.pass(60);
        Bytes32 refresh = stage.move(Wish.REFRESH, 2, 0, 3);
        stage.pass(30);
        assertThat(stage.motion(2, refresh).orElseThrow().progress()).contains("--veto");

        stage.move(Wish.VETO, 2, 3);
        stage.awaitEpoch(2);

        assertThat(stage.world.sitting()).containsAll(lost);
    }
}
