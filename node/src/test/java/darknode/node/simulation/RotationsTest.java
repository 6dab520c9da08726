package darknode.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.curve.Signature;
import darknode.bridge.mint.Gateway;
import darknode.node.simulation.chain.Entry;
import darknode.node.simulation.check.Burned;
import darknode.node.simulation.check.CoinFacts;
import darknode.node.simulation.check.ProgressChecker;
import darknode.node.transfer.MintProgress;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rotations of the key, with the committee's real signatures. */
class RotationsTest {
    @Test
    void anUnclaimedApprovalAndAnUnsubmittedRefundAreSignedAgain() {
        Stage stage = new Stage("BTC").funded();
        stage.users.setClaiming(false);
        CoinFacts.Paid paid = stage.deposit(List.of(stage.fees(20))).getFirst();
        Burned burn = stage.users.burnToNoAddress(Bytes.utf8("garbage"), stage.fees(10));
        stage.until(() -> stage.approval(paid).isPresent());
        stage.until(() -> stage.progress(burn).refund().isPresent());
        MintProgress.Approval approval = stage.approval(paid).orElseThrow();
        Signature refund = stage.progress(burn).refund().orElseThrow();

        stage.change(Wish.ROTATION);
        stage.until(() -> stage.member(0).leftovers().isEmpty());

        assertThat(stage.gateway.mint(paid.claimOf(approval.amount()), approval.signature()))
                .isFalse();
        assertThat(stage.gateway.refund(burn.event().counter(), refund)).isFalse();
        stage.users.setClaiming(true);
        stage.finish();
    }

    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {"BTC", "DOGE"})
    void afterTwoRotationsInARowAddressesUnderEveryKeyStillMint(String asset) {
        Stage stage = new Stage(asset).funded();
        List<Gateway> gateways = new ArrayList<>(List.of(stage.register()));
        stage.world.setMining(false);
        for (int rotations = 0; rotations < 2; rotations++) {
            stage.change(Wish.ROTATION);
            gateways.add(stage.register());
        }
        gateways.forEach(gateway -> stage.users.pay(gateway, List.of(stage.fees(20))));
        stage.users.burn(stage.fees(10));
        stage.world.setMining(true);
        stage.finish();

        assertThat(gateways.reversed())
                .map(Gateway::key)
                .isEqualTo(stage.registry().groupKeys());
        assertThat(stage.registry().schnorrKeys()).hasSize(3).doesNotHaveDuplicates();
        assertThat(stage.member(0).leftovers()).isEmpty();
    }

    @Test
    void aRotationSurvivesTheDeathOfAllNodesAtEveryStep() {
        Stage stage = new Stage("BTC").funded();
        List<Machine> all = stage.world.machines();
        stage.sponsor.setWorking(false);
        stage.world.setMining(false);
        stage.move(Wish.ROTATION, 0, 1, 2);
        stage.restart(all);

        stage.until(() -> stage.machine(0).disk().rings().size() > 1);
        stage.restart(all);

        stage.sponsor.setWorking(true);
        stage.until(() -> stage.registry().epoch() == 2);
        stage.sponsor.setWorking(false);
        stage.restart(all);

        stage.until(() ->
                !stage.member(0).handovers().isEmpty() && !stage.coin.mempool().isEmpty());
        assertThat(ProgressChecker.unmoved(stage.facts, stage.registry())).hasSize(3);
        stage.coin.evict(Entry::isSignedByCommittee);
        stage.restart(all);

        stage.sponsor.setWorking(true);
        stage.world.setMining(true);
        stage.finish();
        stage.transferBothWays();
    }

    @Test
    void aLateDepositThatFormerMembersSpendIsNotMintedAndHaltsNothing() {
        Stage stage = new Stage("BTC").funded();
        Gateway old = stage.register();
        stage.change(Wish.ROTATION);
        stage.finish();
        List<CoinFacts.Paid> paid = stage.users.pay(old, List.of(stage.fees(20), stage.fees(30)));
        stage.until(() -> stage.coin.mempool().stream().anyMatch(Entry::isSignedByCommittee));

        stage.coin.steal(paid.getFirst().outpoint());
        stage.transferBothWays();

        assertThat(paid).map(stage.facts::isMinted).containsExactly(false, true);
    }

    @Test
    void aNodeRebuildsItsDatabaseAfterRotations() {
        Stage stage = new Stage("DOGE").funded();
        Gateway old = stage.register();
        for (int rotations = 0; rotations < 2; rotations++) {
            stage.change(Wish.ROTATION);
            stage.users.pay(old, List.of(stage.fees(20)));
            stage.transferBothWays();
        }

        stage.machine(0).restore(stage.machine(0).disk().withoutDatabase());
        stage.machine(0).start();
        stage.until(() -> stage.member(0).status().isReady()
                && stage.status(0).balance().equals(stage.status(1).balance()));

        stage.machine(1).kill();
        stage.transferBothWays();
    }
}
