package darknode.node.asset;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.policy.Decision;
import darknode.bridge.work.Intent;
import darknode.chains.account.Account;
import darknode.chains.evm.Abi;
import darknode.mpc.Verdict;
import darknode.node.config.PolicyConfig;
import darknode.node.ledger.Halt;
import darknode.node.policy.Mandate;
import darknode.node.signing.Work;
import darknode.node.transfer.MintProgress;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Which key signs approvals, and how a gateway passes to the current one. */
class GatewayHandoverTest {
    private final Realm realm = new Realm("BTC");
    private final PublicKey old = realm.keys.getFirst();

    @Test
    void theRetiredAuthoritySignsWhatTheContractChecksAndPeersHearOfIt() {
        Clerk clerk = realm.hire(Mandate.NONE);
        Clerk peer = realm.hire(Mandate.NONE);
        assertThat(clerk.work).isEmpty();
        PublicKey current = realm.rotate();
        realm.pass();
        assertThat(clerk.desk.leftovers()).hasSize(2);
        assertThat(clerk.desk.judge(new Intent.Rotate("BTC", 0, 2), current)).isInstanceOf(Verdict.NotYet.class);
        assertThat(clerk.desk.judge(new Intent.Rotate("BTC", 0, 9), old)).isInstanceOf(Verdict.NotYet.class);
        assertThat(clerk.desk.judge(new Intent.Rotate("BTC", 1, 2), old)).isInstanceOf(Verdict.NotYet.class);

        clerk.signAll(Intent.Rotate.class);

        Handover handover = peer.desk.handovers().getFirst();
        Bytes32 digest = Abi.taggedHash(
                "darknode/rotate/1", Realm.CHAIN_ID, Realm.CONTRACT, handover.epoch(), Account.of(current));
        assertThat(old.verifies(digest, handover.signature())).isTrue();
        assertThat(peer.work(Intent.Rotate.class)).isEmpty();

        realm.authority = handover.next();
        clerk.settleVault();
        assertThat(clerk.desk.handovers()).isEmpty();
        assertThat(clerk.desk.leftovers()).isEmpty();
        assertThat(clerk.work).isEmpty();
    }

    @Test
    void aSecondRotationSupersedesAHandoverEvenIfThatIsThenSubmitted() {
        Clerk clerk = realm.hire(Mandate.NONE);
        PublicKey second = realm.rotate();
        realm.pass();
        clerk.signAll(Intent.Rotate.class);
        PublicKey third = realm.rotate();
        realm.pass();
        assertThat(clerk.desk.handovers()).isEmpty();
        assertThat(clerk.work(Intent.Rotate.class)).map(Work::key).containsExactly(old);

        realm.authority = Account.of(second);
        realm.pass();
        assertThat(clerk.work(Intent.Rotate.class)).map(Work::key).containsExactly(second);
        clerk.signAll(Intent.Rotate.class);

        assertThat(clerk.desk.handovers()).map(Handover::next).containsExactly(Account.of(third));
    }

    @Test
    void aHaltedMemberHandsOverTheGatewayAndSignsNothingElse() {
        Clerk clerk = realm.hire(Mandate.NONE);
        clerk.ledger.halt(new Halt("a drill", false));
        realm.rotate();
        realm.pass();

        clerk.signAll(Intent.Rotate.class);

        assertThat(clerk.desk.handovers()).hasSize(1);
        assertThat(clerk.work).isEmpty();
    }

    @Test
    void unusedApprovalsAreSignedAgainUnchangedWhateverThePolicyNowSays() {
        Clerk clerk = realm.hire(Mandate.NONE);
        Deposit minted = realm.deposit(old, realm.fees(100));
        Deposit unclaimed = realm.deposit(old, realm.fees(20));
        clerk.signAll(Intent.Mint.class);
        realm.mint(minted);
        clerk.settleVault();
        BurnId unpayable = realm.burn("no address", realm.fees(10));
        clerk.signAll(Intent.Credit.class);
        Clerk strict =
                realm.hire(new Mandate(PolicyConfig.NONE, Mandate.NONE.denied(), List.of(_ -> Decision.deny("never"))));
        MintProgress.Approval before = strict.progress(unclaimed).approval().orElseThrow();
        List<?> decisions = strict.desk.policy().screening().history(10);

        PublicKey current = realm.rotate();
        realm.pass();
        assertThat(strict.progress(unclaimed).approval()).contains(before);
        realm.authority = Account.of(current);
        realm.pass();
        Intent mint = new Intent.Mint(unclaimed.hint());
        strict.desk.follow(Optional.of(clerk.identity), mint, List.of(before.signature()));
        assertThat(strict.progress(unclaimed).approval()).isEmpty();
        assertThat(strict.desk.judge(mint, old)).isInstanceOf(Verdict.NotYet.class);
        assertThat(strict.work(Intent.Mint.class)).hasSize(1);
        strict.signAll(Intent.Mint.class);
        strict.signAll(Intent.Credit.class);

        assertThat(clerk.progress(unclaimed).approval())
                .contains(new MintProgress.Approval(
                        before.amount(), before.sigHash(), realm.sign(current, before.sigHash())));
        Bytes32 refund = clerk.ledger
                .tokens()
                .burn(unpayable)
                .flatMap(clerk.desk.books()::creditDigest)
                .orElseThrow();
        assertThat(current.verifies(
                        refund, clerk.ledger.approvals().credit(unpayable).orElseThrow()))
                .isTrue();
        assertThat(strict.desk.policy().screening().history(10)).isEqualTo(decisions);
    }

    @Test
    void aDepositUnderTheNewKeyIsApprovedByWhicheverKeyTheGatewayObeys() {
        Clerk clerk = realm.hire(Mandate.NONE);
        PublicKey current = realm.rotate();
        realm.pass();
        realm.deposit(current, realm.fees(20));
        assertThat(clerk.work(Intent.Mint.class)).map(Work::key).containsExactly(old);

        realm.authority = Realm.CONTRACT;
        realm.pass();

        assertThat(clerk.work(Intent.Mint.class)).map(Work::key).containsExactly(current);
        assertThat(clerk.work(Intent.Rotate.class)).isEmpty();
    }
}
