package darknode.contracts;

import static darknode.contracts.LockHost.MINIMUM;
import static darknode.contracts.TestChain.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.Receipt;
import darknode.chains.host.BurnEvent;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The lock gateway of an ERC-20, and the quirks that tokens have. */
abstract class TokenLockCases extends LockGatewayCases {
    private static final String REENTERED = "called again in the middle of a transfer";

    TokenLockCases(LockHost host) {
        super(host, "DAI");
    }

    @Override
    Amount balance(Account holder) {
        return token.balanceOf(holder);
    }

    @Test
    void aTokenNeedNotReturnAValueButMustNotReturnFalse() {
        owner.transact(Quirk.RETURNS_NOTHING.switchOn(token));
        approve(Amount.of(1));
        lock(5000);
        user.transact(releaseTo(user.address(), 1000));
        assertThat(gateway.held()).isEqualTo(Amount.of(4000));

        owner.transact(Quirk.RETURNS_FALSE.switchOn(token));
        assertRefused(user, lockCall(Amount.of(5000)), "refused the transfer");
        assertRefused(user, releaseTo(user.address(), 1000), "refused the transfer");
    }

    @Test
    void aFeeOnTransferIsBorneByTheUser() {
        owner.transact(Quirk.FEE_FROM_AMOUNT.switchOn(token));
        Account recipient = evm.account();
        user.transact(token.transfer(bridge.address(), Amount.of(7)));

        assertThat(gateway.common().burnsIn(lock(50_000)).getFirst().amount()).isEqualTo(Amount.of(49_500));
        assertRefused(user, lockCall(Amount.of(MINIMUM)), "below the minimum");
        owner.transact(releaseThroughBridge(recipient, 10_000));

        assertThat(balance(recipient)).isEqualTo(Amount.of(9801));
        assertThat(gateway.held()).isEqualTo(Amount.of(39_500));
    }

    @Test
    void neitherAReleaseNorARefundTakesMoreThanItsAmount() {
        lock(5000);
        lock(5000);
        owner.transact(Quirk.FEE_ON_TOP.switchOn(token));

        assertRefused(user, releaseTo(user.address(), 1000), "took more than the amount");
        assertRefused(user, refund(0, user.address(), 5000), "took more than the amount");
    }

    @Test
    void aLockLogsNoMoreThanWasSent() {
        owner.transact(Quirk.BONUS.switchOn(token));

        assertThat(gateway.common().burnsIn(lock(5000)).getFirst().amount()).isEqualTo(Amount.of(5000));
    }

    @Test
    void aTokenCannotReenter() {
        lock(5000);
        Call lock = lockCall(Amount.of(5000));
        Call release = releaseTo(user.address(), 1000);

        for (Call inner : List.of(lock, releaseTo(token.address(), 1000), refund(0, user.address(), 5000))) {
            owner.transact(evm.at(token.address()).call("setHook(address,bytes)", gateway.address(), inner.data()));
            assertRefused(user, lock, REENTERED);
            assertRefused(user, release, REENTERED);
        }
    }

    @Test
    void amountsTakeAll256Bits() {
        Amount all = new Amount(BigInteger.ONE.shiftLeft(256).subtract(BigInteger.ONE));
        owner.transact(token.mint(user.address(), all.minus(token.totalSupply())));
        user.transact(lockCall(all));
        Follower follower = follower();

        assertThat(follower.catchUp(watcher(100)).supply()).isEqualTo(all);
        assertThat(follower.burns).extracting(BurnEvent::amount).containsExactly(all);
        user.transact(release(authority, all, evm.hash()));
        assertThat(balance(user.address())).isEqualTo(all);
    }

    @Test
    void coinsSentWithALockAreRefused() {
        Call lock = lockCall(Amount.of(5000));

        assertRefused(user, new Call(lock.to(), Amount.of(1), lock.data()), "not the native coin");
    }

    @Test
    void theTokensOwnLogsAreNotTheGateways() {
        owner.transact(Quirk.FORGES_LOGS.switchOn(token));
        Receipt locked = lock(5000);
        Follower follower = follower();
        follower.catchUp(watcher(100));

        assertThat(gateway.common().burnsIn(locked)).hasSize(1);
        assertThat(follower.errors).isEmpty();
        assertThat(follower.mints).isEmpty();
        assertThat(follower.burns).extracting(BurnEvent::refundTo).containsExactly(Optional.of(user.address()));
    }

    @ParameterizedTest
    @EnumSource(names = {"BALANCE_REVERTS", "BALANCE_IS_SILENT", "BALANCE_BURNS_GAS"})
    void theReaderWaitsWhileTheTokenReportsNoBalance(Quirk quirk) {
        lock(5000);
        owner.transact(quirk.switchOn(token));
        Follower follower = follower();

        assertThat(follower.readOnce(watcher(100))).isEmpty();
        assertThat(follower.errors).containsExactly("the token does not report the gateway's balance");

        owner.transact(Quirk.NONE.switchOn(token));
        evm.finalizeAll();
        assertThat(follower.catchUp(watcher(100)).supply()).isEqualTo(Amount.of(5000));
        assertThat(follower.burns).hasSize(1);
    }
}
