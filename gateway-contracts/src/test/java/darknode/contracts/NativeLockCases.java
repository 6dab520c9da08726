package darknode.contracts;

import static darknode.contracts.TestChain.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.evm.Contract;
import org.junit.jupiter.api.Test;

/** The lock gateway of the host's own coin. */
abstract class NativeLockCases extends LockGatewayCases {
    NativeLockCases(LockHost host) {
        super(host, "ONE");
    }

    @Override
    Amount balance(Account holder) {
        return evm.chain.balance(holder);
    }

    @Test
    void coinsComeInOnlyAsTheValueOfALock() {
        Call lock = lockCall(Amount.of(5000));

        assertRefused(user, new Call(lock.to(), Amount.of(4999), lock.data()), "must equal the amount");
        assertRefused(user, new Call(lock.to(), Amount.of(5001), lock.data()), "must equal the amount");
        assertRefused(user, Call.payment(gateway.address(), Amount.of(5000)), "names no recipient");
        assertRefused(user, Call.payment(bridge.address(), Amount.of(5000)), "only while it releases");
    }

    @Test
    void coinsGoNeitherToNobodyNorBeyondWhatIsHeld() {
        lock(5000);

        assertRefused(user, releaseThroughBridge(Account.ZERO, 10), "zero address");
        assertRefused(user, releaseTo(user.address(), 5001), "holds less than the amount");
    }

    @Test
    void aRecipientThatNeedsMuchGasMustClaimForItselfAndCannotReenter() {
        Contract fussy = evm.deploy(owner, "FussyRecipient");
        String forward = "forward(address,bytes,bytes)";
        lock(5000);
        user.transact(gateway.lock("to", "Nowhere", Bytes.EMPTY, Amount.of(700), fussy.address()));
        Call refund = refund(1, fussy.address(), 700);
        Call release = releaseThroughBridge(fussy.address(), 900);

        assertRefused(user, refund, "recipient refused the coins");
        assertRefused(user, release, "recipient refused the coins");
        assertRefused(
                user,
                fussy.call(
                        forward,
                        gateway.address(),
                        refund.data(),
                        releaseTo(fussy.address(), 1).data()),
                "recipient refused the coins");
        user.transact(fussy.call(forward, gateway.address(), refund.data(), ""));
        user.transact(fussy.call(forward, bridge.address(), release.data(), ""));

        assertThat(balance(fussy.address())).isEqualTo(Amount.of(1600));
    }
}
