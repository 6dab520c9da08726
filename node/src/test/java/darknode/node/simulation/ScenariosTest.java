package darknode.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.chains.utxo.SignedTransaction;
import darknode.node.exchange.Channel;
import darknode.node.simulation.check.Burned;
import darknode.node.status.PeerStatus;
import darknode.node.transfer.BurnProgress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that other bridges met. Those that turn on a real mempool or RPC are in the integration tests. */
class ScenariosTest {
    @ParameterizedTest(name = "the first attempt reached the chain: {0}")
    @ValueSource(booleans = {true, false})
    void theFirstPayoutGoesOutOnceThoughAllNodesDieAsTheyBroadcastIt(boolean reached) {
        Stage stage = new Stage("BTC").funded();
        List<SignedTransaction> attempts = new ArrayList<>();
        stage.world
                .machines()
                .forEach(machine -> machine.coin("BTC").divertBroadcasts(signed -> {
                    if (attempts.isEmpty()) {
                        stage.world.machines().forEach(Machine::kill);
                    }
                    if (reached || !attempts.isEmpty()) {
                        stage.coin.submit(signed.raw());
                    }
                    attempts.add(signed);
                }));
        List<Disk> beforeSigning = stage.world.machines().stream()
                .map(machine -> machine.disk().copy())
                .toList();

        Burned burn = stage.users.burn(stage.fees(100));
        stage.until(() -> !attempts.isEmpty());
        IntStream.range(0, 4).forEach(number -> stage.machine(number).restore(beforeSigning.get(number)));
        stage.world.setMining(false);
        stage.world.machines().forEach(Machine::start);
        stage.pass(20);
        stage.world.setMining(true);
        stage.finish();

        assertThat(stage.facts.payouts(1)).containsExactly(burn.earns().orElseThrow());
        assertThat(attempts).hasSizeGreaterThan(1);
        assertThat(attempts.stream()
                        .map(signed -> stage.coin
                                .rules()
                                .decodeTransaction(signed.raw())
                                .inputs()
                                .getFirst())
                        .distinct())
                .hasSize(1);
    }

    @Test
    void unsupportedAddressesAreRefundedWithReasonsAndBlockNoLaterPayout() {
        Stage stage = new Stage("BTC").funded();
        List<Burned> bad = Stream.of(
                        Bytes.utf8("garbage"),
                        Bytes.EMPTY,
                        Bytes.fromHex("ff00"),
                        Bytes.utf8("bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4"))
                .map(to -> stage.users.burnToNoAddress(to, stage.fees(10)))
                .toList();
        Burned good = stage.users.burn(stage.fees(10));
        stage.finish();

        assertThat(stage.progress(good).stage()).isEqualTo(BurnProgress.Stage.PAID);
        assertThat(bad).map(stage::progress).allSatisfy(progress -> {
            assertThat(progress.stage()).isEqualTo(BurnProgress.Stage.REFUNDED);
            assertThat(progress.reason().orElseThrow()).contains("not a Bitcoin address");
        });
    }

    @Test
    void aPayoutOneUnitUnderTheDustLimitIsRefundedAndItsBatchProceeds() {
        Stage stage = new Stage("DOGE").funded();
        Amount least = stage.facts.terms().payoutFee().plus(stage.facts.terms().dust());
        Burned under = stage.users.burn(least.minus(Amount.of(1)));
        Burned exact = stage.users.burn(least);
        stage.finish();

        assertThat(stage.progress(under).stage()).isEqualTo(BurnProgress.Stage.REFUNDED);
        assertThat(stage.progress(under).reason().orElseThrow()).contains("below " + least);
        assertThat(stage.progress(exact).payment().orElseThrow().amount())
                .isEqualTo(stage.facts.terms().dust());
    }

    // The simulated chain reports any signed transaction above the standard size as a violation.
    @Test
    void aBurnOfMostOfTwoThousandSmallOutputsIsPaidInFullByStandardTransactions() {
        Stage stage = new Stage("BTC").founded();
        stage.deposit(Collections.nCopies(2000, stage.fees(3)));
        stage.until(() -> stage.gateway.supply().isAbove(stage.fees(4000)));
        Burned burn = stage.users.burn(stage.fees(4000));
        stage.finish();

        assertThat(stage.facts.payouts(1)).containsExactly(burn.earns().orElseThrow());
        assertThat(stage.coin.everSigned()).hasSizeGreaterThanOrEqualTo(20);
    }

    @Test
    void oneNodeThatReportsAHundredTimesTheRateDoesNotRaiseTheFee() {
        Stage stage = new Stage("BTC");
        stage.machine(0).coin("BTC").scaleEstimates(10_000);
        stage.machine(1).coin("BTC").scaleEstimates(150);
        stage.funded();
        for (int burns = 0; burns < 8; burns++) {
            stage.users.burn(stage.fees(10));
            stage.finish();
        }

        // The honest reports are 2,000 and 3,000, and the sizes that they are applied to are upper bounds.
        assertThat(stage.coin.everSigned())
                .hasSize(9)
                .allSatisfy(signed -> assertThat(signed.rate().perKilobyte()).isBetween(2000L, 3100L));
    }

    @Test
    void aKeyIsNotAdoptedBeforeATrialSignatureVerifies() {
        Stage stage = new Stage("BTC");
        stage.world.wires().mute((_, channel) -> channel == Channel.SIGNING);
        stage.pass(60);

        assertThat(stage.machine(0).disk().keyFiles().keySet()).anyMatch(name -> name.startsWith(Bytes.utf8("share/")));
        assertThat(stage.world.groupKey()).isEmpty();

        stage.world.wires().mute((_, _) -> false);
        stage.funded();
    }

    @Test
    void aMemberThatMissedKeyGenerationIsNamedAndCatchesUp() {
        Stage stage = new Stage("BTC");
        stage.world.wires().mute((machine, channel) -> machine.equals(stage.machine(3)) && channel != Channel.NOTES);
        stage.funded();

        assertThat(stage.member(0).status().peers())
                .filteredOn(peer -> !peer.hasShare().orElseThrow())
                .extracting(PeerStatus::identity)
                .containsExactly(stage.machine(3).key());

        stage.world.wires().mute((_, _) -> false);
        stage.until(() -> stage.member(3).status().hasShare());
        stage.machine(1).kill();
        stage.users.burn(stage.fees(10));
        stage.finish();
    }
}
