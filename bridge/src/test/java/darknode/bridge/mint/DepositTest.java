package darknode.bridge.mint;

import static darknode.bridge.Samples.BITCOIN;
import static darknode.bridge.Samples.TERMS;
import static darknode.bridge.Samples.block;
import static darknode.bridge.Samples.deposit;
import static darknode.bridge.Samples.gateway;
import static darknode.bridge.Samples.hash;
import static darknode.bridge.Samples.outpoint;
import static darknode.bridge.Samples.terms;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.base.curve.Point;
import darknode.bridge.Samples;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.RefundPath;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DepositTest {
    @Test
    void onlyTheNetworkFeeIsDeducted() {
        assertThat(deposit(50_000).approvedAmount(TERMS)).isEqualTo(Amount.of(49_000));
    }

    @Test
    void theMinimumIsTheLeastThatIsMintedPlusTheFee() {
        assertThat(deposit(6000).objection(TERMS)).isEmpty();
        assertThat(deposit(5999).objection(TERMS)).contains("it is below the minimum deposit of 6000");
    }

    @Test
    void aHostOutsideTheScheduleEarnsNothing() {
        assertThat(deposit(50_000).objection(terms(1000, List.of())))
                .get()
                .asString()
                .contains("not minted on Ethereum");
    }

    @Test
    void theApprovalDoesNotDependOnTheBlock() {
        Deposit moved = new Deposit(gateway(), new Receipt(outpoint(2), Amount.of(50_000), block(99), false));
        assertThat(moved.sigHash(TERMS)).isEqualTo(deposit(50_000).sigHash(TERMS));
    }

    @Test
    void twoOutputsOfOneTransactionAreTwoDeposits() {
        assertThat(gateway().nHash(new Outpoint(hash(2), 0)))
                .isNotEqualTo(gateway().nHash(new Outpoint(hash(2), 1)));
    }

    @Test
    void aMiningRewardWaitsUntilItIsMature() {
        Receipt reward = new Receipt(outpoint(2), Amount.of(1), block(10), true);
        assertThat(reward.confirmationsNeeded(6, BITCOIN.policy())).isEqualTo(100);
        assertThat(deposit(1).receipt().confirmationsNeeded(6, BITCOIN.policy()))
                .isEqualTo(6);
    }

    @Test
    void aBlockIsItsOwnFirstConfirmation() {
        Receipt receipt = deposit(1).receipt();
        assertThat(receipt.confirmationsAt(new Height(10))).isEqualTo(1);
        assertThat(receipt.confirmationsAt(new Height(5))).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"LEGACY", "SEGWIT", "TAPROOT"})
    void twoGatewaysAreTheSameExactlyIfTheirScriptsAre(Gateway.Type type) {
        RefundPath negated =
                new RefundPath(Point.of(Samples.REFUND.key()).negate().toPublicKey(), true, 144);
        Gateway gateway = gateway(type, Optional.of(Samples.REFUND));
        Gateway twin = gateway(type, Optional.of(negated));

        assertThat(gateway.isSameAs(twin))
                .isEqualTo(type == Gateway.Type.TAPROOT)
                .isEqualTo(BITCOIN.script(gateway.lock()).equals(BITCOIN.script(twin.lock())));
        assertThat(gateway.isSameAs(gateway(type, Optional.of(new RefundPath(negated.key(), true, 145)))))
                .isFalse();
    }
}
