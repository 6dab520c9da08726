package darknode.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.chains.account.Receipt;
import darknode.chains.evm.AbiReader;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(TestChain.Shared.class)
class VestingIT {
    private static final String TO = "bcrt1qw508d6qejxtdg4y5r3zarvary0c5xw7kygt080";
    private static final Duration YEAR = Duration.ofDays(365);

    private final TestChain evm;
    private final TestHost host;
    private final Vesting vesting;
    private final Instant now;

    VestingIT(TestChain evm) {
        this.evm = evm;
        host = TestHost.ready(evm);
        vesting = Vesting.deploy(host.owner, host.gateway.address());
        now = evm.chain.latest().block().time();
    }

    @Test
    void aClaimBurnsWhatHasVestedInEveryScheduleAndNamesTheBeneficiaryForRefunds() {
        add(now.minus(YEAR), YEAR.multipliedBy(2));
        add(now.minus(YEAR), Duration.ZERO);
        add(now.plus(YEAR), YEAR);
        assertThat(vesting.claimable(host.user.address()).toLong()).isBetween(1_497_000L, 1_497_010L);

        Receipt receipt = host.user.transact(vesting.claim(TO));

        assertThat(host.balance(vesting.address())).isBetween(1_496_990L, 1_497_000L);
        assertThat(host.gateway.burnsIn(receipt))
                .singleElement()
                .satisfies(burn -> assertThat(burn.to()).isEqualTo(Bytes.utf8(TO)));
        assertThat(host.contract.read(AbiReader::account, "getRefund(uint256)", 0))
                .isEqualTo(host.user.address());
        assertThat(vesting.claimable(host.user.address()).toLong()).isLessThan(10);
    }

    @Test
    void nothingIsClaimedEarlyTwiceOrByAnother() {
        add(now.plus(YEAR), YEAR);
        TestChain.assertRefused(host.user, vesting.claim(TO), "nothing has vested");
        add(now.minus(YEAR), Duration.ZERO);
        TestChain.assertRefused(host.owner, vesting.claim(TO), "nothing has vested");
        host.user.transact(vesting.claim(TO));
        TestChain.assertRefused(host.user, vesting.claim(TO), "nothing has vested");
    }

    @Test
    void aRangeLeavesTheOtherSchedules() {
        add(now.minus(YEAR), Duration.ZERO);
        add(now.minus(YEAR), Duration.ZERO);
        host.user.transact(evm.at(vesting.address()).call("claimRange(bytes,uint256,uint256)", TO, 1, 2));
        assertThat(vesting.claimable(host.user.address())).isEqualTo(Amount.of(998_000));
    }

    @Test
    void aSubmitterCannotChangeTheTerms() {
        Vesting.Schedule signed = new Vesting.Schedule(host.user.address(), now, YEAR);
        Bytes32 nHash = evm.hash();
        for (Vesting.Schedule other : List.of(
                new Vesting.Schedule(host.owner.address(), now, YEAR),
                new Vesting.Schedule(host.user.address(), now.minus(YEAR), YEAR),
                new Vesting.Schedule(host.user.address(), now, Duration.ZERO))) {
            TestChain.assertRefused(
                    host.owner,
                    vesting.add(other, Amount.of(1_000_000), nHash, approval(signed, nHash)),
                    "does not approve this mint");
        }
    }

    private void add(Instant start, Duration duration) {
        Vesting.Schedule schedule = new Vesting.Schedule(host.user.address(), start, duration);
        Bytes32 nHash = evm.hash();
        host.owner.transact(vesting.add(schedule, Amount.of(1_000_000), nHash, approval(schedule, nHash)));
    }

    private Signature approval(Vesting.Schedule schedule, Bytes32 nHash) {
        return host.approval(schedule.payload(), 1_000_000, vesting.address(), nHash);
    }
}
