package darknode.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.chains.utxo.Output;
import darknode.mpc.Context;
import darknode.node.exchange.Channel;
import darknode.node.http.Json;
import darknode.node.http.JsonField;
import darknode.node.ledger.Halt;
import darknode.node.signing.Accusations;
import darknode.node.simulation.chain.Entry;
import darknode.node.simulation.check.Burned;
import darknode.node.simulation.check.CoinFacts;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** What members do when their books stop adding up, or a chain stops working. */
class SafeguardsTest {
    @Test
    void aMintWithNoSourcePausesLaterBurns() {
        Stage stage = new Stage("BTC").funded();
        stage.gateway.forge(Bytes32.ZERO, Account.ZERO, stage.fees(500));
        Burned burn = stage.users.burn(stage.fees(400));
        stage.pass(120);

        assertThat(stage.facts.payouts(1)).isEmpty();
        assertThat(stage.progress(burn).reason()).contains("an earlier mint has no known source");
        assertThat(stage.member(0).status().problems()).anyMatch(problem -> problem.contains("has no known source"));
    }

    @Test
    void aSecondMintOfOneDepositHaltsTheAssetUntilItsOperatorResumes() {
        Stage stage = new Stage("BTC").funded();
        CoinFacts.Paid deposit = stage.facts.deposits().iterator().next();
        stage.gateway.forge(deposit.nHash(), deposit.gateway().to(), stage.fees(500));
        stage.pass(10);
        stage.machine(0).kill();
        stage.machine(0).start();
        stage.users.burn(stage.fees(10));
        stage.pass(60);

        assertThat(stage.status(0).halt().orElseThrow()).contains("is not what deposit");
        assertThat(stage.facts.payouts(1)).isEmpty();

        stage.member(0).books("BTC").ledger().resume();
        stage.pass(10);
        assertThat(stage.status(0).halt().orElseThrow()).contains("fall short");
    }

    @Test
    void oneHaltedMemberStopsNothingAndTwoStopTheAsset() {
        Stage stage = new Stage("BTC").funded();
        stage.member(0).books("BTC").ledger().halt(new Halt("a drill", false));
        stage.users.burn(stage.fees(10));
        stage.until(() -> stage.unfinished().isEmpty());

        stage.member(1).books("BTC").ledger().halt(new Halt("a drill", false));
        stage.users.burn(stage.fees(10));
        stage.pass(120);
        assertThat(stage.unfinished()).hasSize(1);
        assertThat(stage.status(2).waiting().orElseThrow()).contains("have halted it");

        stage.member(1).books("BTC").ledger().resume();
        stage.until(() -> stage.unfinished().isEmpty());
    }

    @Test
    void aMemberThatLearnsOfTheFirstHeadOnlyAfterItWasSpentDoesNotHalt() {
        Stage stage = new Stage("BTC");
        stage.until(() -> stage.member(3).status().hasShare()
                && stage.member(3).registry().currentTerms("BTC").isPresent());
        stage.machine(3).home().freeze();
        stage.funded().pass(60);
        assertThat(stage.status(3).head()).isEmpty();

        stage.machine(3).home().mend();
        stage.until(() -> stage.member(3).status().isReady());
        stage.finish();
    }

    @Test
    void ofTwoGeneratedKeysTheOneThatTheRegistryPassesOverIsDeleted() {
        Stage stage = new Stage("BTC");
        stage.world.wires().mute((_, channel) -> channel == Channel.SIGNING);
        stage.until(() -> keyFiles(stage, "share/") == 1);
        stage.world.wires().partition(List.of(stage.machine(0)));
        stage.world.machines().stream()
                .skip(1)
                .forEach(machine -> machine.restore(machine.disk().withEpochKeysAlone()));
        stage.world.machines().forEach(Machine::start);
        stage.pass(60);
        stage.world.wires().partition(List.of());
        stage.until(() -> keyFiles(stage, "share/") == 2);

        stage.world.wires().mute((_, _) -> false);
        stage.funded();

        assertThat(keyFiles(stage, "dealings/")).isEqualTo(1);
        assertThat(keyFiles(stage, "share/")).isEqualTo(1);
    }

    private static long keyFiles(Stage stage, String prefix) {
        return stage.machine(0).disk().keyFiles().keySet().stream()
                .filter(name -> name.startsWith(Bytes.utf8(prefix)))
                .count();
    }

    @Test
    void oneFailingChainStopsNoOther() {
        Stage stage = new Stage("BTC", "DOGE").funded();
        stage.world.machines().forEach(machine -> machine.coin("DOGE").fail());
        stage.deposit(List.of(stage.fees(20)));
        stage.users.burn(stage.fees(10));
        stage.finish();

        assertThat(stage.member(0).status().problems())
                .singleElement()
                .asString()
                .contains("DOGE", "does not answer");
    }

    @Test
    void aFeeAboveTheSurplusWaitsAndSaysWhyUntilSomebodyDonates() {
        Stage stage = new Stage("BTC").funded();
        stage.coin.setFees(240);
        stage.deposit(Collections.nCopies(12, stage.fees(2)));
        stage.until(() -> stage.status(0)
                .waiting()
                .filter(reason -> reason.contains("budget"))
                .isPresent());
        assertThat(stage.unfinished()).isNotEmpty();

        Bytes vault = stage.status(0).vaultAddress().orElseThrow().script();
        stage.coin.pay(List.of(new Output(stage.fees(200), vault)));
        stage.finish();
    }

    @Test
    void aPinnedTransactionIsCarriedByAChild() {
        Stage stage = new Stage("BTC").funded();
        stage.world.setMining(false);
        stage.users.burn(stage.fees(10));
        stage.until(() -> !stage.coin.mempool().isEmpty());
        Entry pinned = stage.coin.mempool().getFirst();
        stage.coin.pin(pinned.transaction().outpoint(2));
        stage.coin.setFees(5);
        stage.world.setMining(true);
        stage.finish();

        assertThat(stage.coin.confirmations(pinned.txid())).isPositive();
        assertThat(stage.coin.everSigned().getLast().transaction().inputs())
                .containsExactly(pinned.transaction().outpoint(0));
    }

    @Test
    void aMemberWithNoDatabaseAndNoGossipRebuildsTheSameBooks() {
        Stage stage = new Stage("DOGE").funded();
        stage.users.burn(stage.fees(10));
        stage.finish();

        stage.machine(0).restore(stage.machine(0).disk().withoutDatabase());
        stage.world.wires().partition(List.of(stage.machine(0)));
        stage.machine(0).start();
        stage.until(() -> stage.status(0).unmatchedMints() == 1);
        stage.world.wires().partition(List.of());
        stage.until(() -> stage.status(0).balance().isPresent());

        assertThat(stage.status(0).balance()).isEqualTo(stage.status(1).balance());
        stage.finish();
    }

    @Test
    void aFailedBroadcastIsNoLongerAProblemOnceItsTransactionIsFinal() {
        Stage stage = new Stage("BTC").funded();
        stage.machine(0).coin("BTC").divertBroadcasts(_ -> {
            throw new ChainException("not now");
        });
        stage.users.burn(stage.fees(10));
        stage.until(() -> stage.member(0).status().problems().contains("Broadcasting to BTC: not now"));

        stage.finish();

        stage.until(() -> stage.member(0).status().isReady());
    }

    @Test
    void anybodyCanCheckThePublishedProofAgainstACheatAndNobodyCanRedirectIt() {
        Stage stage = new Stage("BTC").founded();
        stage.world.corrupt(stage.machine(3), Cheater.Vice.DEALS_BADLY);
        for (int round = 0; round < 20 && stage.member(0).convictions().isEmpty(); round++) {
            stage.deposit(List.of(stage.fees(20)));
            stage.pass(30);
        }
        Context context = stage.world.founding();
        String published = Json.write(Accusations.of(stage.member(0).convictions()));
        Function<String, Accusations.Accusation> read =
                text -> Accusations.read(new JsonField("", Json.parse(Bytes.utf8(text))))
                        .accusations()
                        .getFirst();

        assertThat(read.apply(published).holdsIn(context.network())).isTrue();
        assertThat(read.apply(published).holdsIn(Bytes32.ZERO)).isFalse();
        assertThat(read.apply(published.replaceFirst(
                                stage.machine(3).key().toString(),
                                stage.machine(2).key().toString()))
                        .holdsIn(context.network()))
                .isFalse();
    }
}
