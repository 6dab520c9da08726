package darknode.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.bridge.policy.Decision;
import darknode.bridge.policy.TransferPolicy;
import darknode.node.config.PolicyConfig;
import darknode.node.ledger.Halt;
import darknode.node.policy.Mandate;
import darknode.node.policy.Standing;
import darknode.node.simulation.check.Burned;
import darknode.node.transfer.BurnProgress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a committee does when its members' policies hold transfers back. */
class PolicyTest {
    private final Stage stage = new Stage("BTC").funded();

    @Test
    void heldTransfersBlockNoOtherAndGoOnceEnoughOperatorsApprove() {
        IntStream.range(0, 3).forEach(node -> stage.machine(node).govern(upTo(stage.fees(50))));
        Burned large = stage.users.burn(stage.fees(100));
        stage.users.burn(stage.fees(10));
        stage.deposit(List.of(stage.fees(100), stage.fees(20)));
        stage.pass(180);
        assertThat(stage.unfinished()).hasSize(2);
        assertThat(stage.progress(large).reason()).contains("it waits for this node's operator to review it");

        approveAll(0);
        stage.pass(60);
        assertThat(stage.unfinished()).hasSize(2);
        approveAll(1);

        stage.finish();
    }

    @Test
    void oneMembersPolicyStopsNothing() {
        stage.machine(0).govern(asking(_ -> Decision.deny("never")));
        stage.users.burn(stage.fees(10));
        stage.deposit(List.of(stage.fees(20)));
        stage.finish();
    }

    @Test
    void membersThatHoldDifferentBurnsStillPayTheRest() {
        IntStream.range(0, 4)
                .forEach(node -> stage.machine(node)
                        .govern(asking(burn -> burn.amount().equals(stage.fees(node < 2 ? 11 : 12))
                                ? Decision.deny("not this")
                                : Decision.approve())));
        List<Burned> burns = Stream.of(11, 12, 13)
                .map(fees -> stage.users.burn(stage.fees(fees)))
                .toList();
        stage.pass(180);

        assertThat(burns)
                .map(burn -> stage.progress(burn).stage())
                .containsExactly(BurnProgress.Stage.SIGNING, BurnProgress.Stage.SIGNING, BurnProgress.Stage.PAID);
        assertThat(stage.progress(burns.get(1)).reason()).contains("other members' policies hold it back");
    }

    @Test
    void burnsThatOneMemberEachHoldsArePaidInTurn() {
        IntStream.range(0, 4)
                .forEach(node -> stage.machine(node)
                        .govern(asking(burn -> burn.amount().equals(stage.fees(11 + node))
                                ? Decision.deny("not this")
                                : Decision.approve())));
        IntStream.range(11, 16).forEach(fees -> stage.users.burn(stage.fees(fees)));
        stage.finish();
    }

    @Test
    void aHaltedMemberCountsAsAwayWhenBurnsAreChosen() {
        IntStream.range(0, 3)
                .forEach(node -> stage.machine(node)
                        .govern(asking(burn -> burn.amount().equals(stage.fees(11 + node))
                                ? Decision.deny("not this")
                                : Decision.approve())));
        stage.member(3).books("BTC").ledger().halt(new Halt("a drill", false));
        IntStream.range(11, 15).forEach(fees -> stage.users.burn(stage.fees(fees)));
        stage.pass(180);
        assertThat(stage.unfinished()).hasSize(3).noneMatch(open -> open.contains("burn 3"));
    }

    @Test
    void aCustomPolicyThatFailsApprovesNothingUntilItWorksAgain() {
        AtomicBoolean broken = new AtomicBoolean(true);
        IntStream.range(0, 2)
                .forEach(node -> stage.machine(node).govern(asking(_ -> broken.get() ? null : Decision.approve())));
        stage.users.burn(stage.fees(10));
        stage.deposit(List.of(stage.fees(20)));
        stage.pass(120);
        assertThat(stage.unfinished()).hasSize(2);

        broken.set(false);

        stage.finish();
    }

    @Test
    void aRebuiltDatabaseDoesNotBringFinishedTransfersUpForReview() {
        stage.users.burn(stage.fees(100));
        stage.finish();
        stage.machine(0).restore(stage.machine(0).disk().withoutDatabase());
        stage.machine(0).govern(upTo(stage.fees(1)));
        stage.until(() -> stage.member(0).status().isReady());
        stage.pass(30);

        assertThat(stage.member(0).screenings().getFirst().waiting()).isEmpty();
    }

    private void approveAll(int node) {
        CompletableFuture<Long> approved = stage.member(node)
                .ask(member -> member.screenings().stream()
                        .flatMap(screening -> screening.waiting().stream()
                                .flatMap(entry ->
                                        screening.overrule(entry.id(), Standing.State.APPROVED, "known").stream()))
                        .count());
        stage.until(approved::isDone);
        assertThat(approved).isCompletedWithValue(2L);
    }

    private static Mandate upTo(Amount amount) {
        return new Mandate(
                new PolicyConfig(
                        false,
                        List.of(),
                        Optional.empty(),
                        List.of(),
                        Map.of(
                                "BTC",
                                new PolicyConfig.Limits(Optional.of(amount), Optional.empty(), Optional.empty()))),
                Mandate.NONE.denied(),
                List.of());
    }

    private static Mandate asking(TransferPolicy policy) {
        return new Mandate(PolicyConfig.NONE, Mandate.NONE.denied(), List.of(policy));
    }
}
