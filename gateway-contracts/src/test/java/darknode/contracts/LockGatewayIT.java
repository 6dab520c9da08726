package darknode.contracts;

import static darknode.contracts.TestChain.assertRefused;
import static darknode.contracts.TestChain.event;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.GasPrice;
import darknode.chains.account.Receipt;
import darknode.chains.evm.Abi;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Contract;
import darknode.chains.evm.GatewayLog;
import darknode.chains.evm.GatewayWatcher;
import darknode.chains.evm.Wallet;
import darknode.chains.host.BurnEvent;
import darknode.chains.host.Finality;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayState;
import darknode.chains.host.HostNode;
import darknode.chains.host.MintEvent;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Both lock gateways, on an EVM as old as Harmony's and with its kind of gas. */
class LockGatewayIT {
    private static final long MINIMUM = 100;
    private static final Bytes32 NO_PAYLOAD = Hashes.keccak256();
    private static final String REENTERED = "called again in the middle of a transfer";

    @AutoClose
    private static final TestChain evm = new TestChain("istanbul", GasPrice.Model.LEGACY);

    private final Wallet owner = evm.wallet();
    private final Wallet user = evm.wallet();
    private final PrivateKey authority = evm.key();
    private final Token token = Quirk.deployToken(owner);
    private final HostDeployment deployment = HostDeployment.deploy(
            owner,
            new HostPlan(
                    "Harmony",
                    evm.account(),
                    List.of(),
                    List.of(
                            new HostPlan.Locked("DAI", Optional.of(token.address()), Amount.of(MINIMUM)),
                            new HostPlan.Locked("ONE", Optional.empty(), Amount.of(MINIMUM)))));
    private final GatewayRegistry registry = new GatewayRegistry(evm.chain, deployment.gatewayRegistry());
    private final BasicBridge bridge = new BasicBridge(deployment.basicBridge());

    @Test
    void nothingIsLockedBeforeThereIsAnAuthority() {
        LockGateway gateway = registry.lockGateway("ONE").orElseThrow();

        assertRefused(user, gateway.lock("to", "Ethereum", Bytes.EMPTY, Amount.of(MINIMUM)), "no authority yet");
    }

    @Test
    void theRegistryListsBothKinds() {
        assertThat(registry.lockGateway("ONE").orElseThrow().isNative()).isTrue();
        assertThat(registry.lockedToken("ONE")).isEmpty();
        assertThat(registry.lockGateway("DAI").flatMap(LockGateway::token).map(Token::address))
                .contains(token.address());
        assertThat(registry.lockedToken("DAI").map(Token::address)).contains(token.address());
        assertThat(registry.gateway("DAI")).isEmpty();
        assertRefused(
                user,
                bridge.release("BTC", user.address(), Amount.of(1), NO_PAYLOAD, authority.sign(NO_PAYLOAD)),
                "no lock gateway");
    }

    abstract class EitherKind {
        final String asset;
        final LockGateway gateway;

        EitherKind(String asset) {
            this.asset = asset;
            this.gateway = registry.lockGateway(asset).orElseThrow();
            owner.transact(gateway.common().updateMintAuthority(Account.of(authority.publicKey())));
            owner.transact(token.mint(user.address(), Amount.of(1_000_000)));
        }

        abstract Amount balance(Account holder);

        @Test
        void aLockAndAReleaseLogWhatRenJsLooksFor() {
            Receipt locked = lock(5000);
            Bytes32 nHash = evm.hash();
            Bytes32 sigHash = sigHash(NO_PAYLOAD, Amount.of(2000), user.address(), nHash);
            Receipt released = user.transact(release(authority, Amount.of(2000), nHash));

            assertThat(event(locked, "LogLockToChain(string,string,bytes,uint256,uint256,string,string)"))
                    .containsExactly(
                            Abi.encode(0, Abi.topic("to"), Abi.topic("Ethereum")),
                            Abi.encode("to", "Ethereum", "payload", 5000));
            assertThat(event(released, "LogRelease(address,uint256,bytes32,bytes32)"))
                    .containsExactly(Abi.encode(user.address(), sigHash, nHash), Abi.encode(2000));
            assertThat(evm.at(gateway.address()).read(AbiReader::flag, "status(bytes32)", sigHash))
                    .isTrue();
            assertThat(gateway.common().isMinted(nHash)).isTrue();
            assertThat(gateway.common().isMinted(evm.hash())).isFalse();
            assertThat(balance(gateway.address())).isEqualTo(gateway.held()).isEqualTo(Amount.of(3000));
        }

        @Test
        void aReleaseNeedsAFreshApprovalForItsCaller() {
            lock(5000);
            Bytes32 nHash = evm.hash();

            assertRefused(user, release(evm.key(), Amount.of(10), nHash), "does not approve this release");
            assertRefused(owner, release(authority, Amount.of(10), nHash), "does not approve this release");
            user.transact(release(authority, Amount.of(10), nHash));
            assertRefused(user, release(authority, Amount.of(10), nHash), "already been released");
            assertRefused(user, release(authority, Amount.of(11), nHash), "already been released");
        }

        @Test
        void aLockThatCouldNotBeDeliveredIsRefused() {
            Amount least = gateway.minimum();
            approve(least);

            assertRefused(
                    user, gateway.lock("to", "Ethereum", Bytes.EMPTY, Amount.of(MINIMUM - 1)), "below the minimum");
            assertRefused(user, gateway.lock("", "Ethereum", Bytes.EMPTY, least), "recipient is empty");
            assertRefused(user, gateway.lock("to", "", Bytes.EMPTY, least), "name is empty");
            assertRefused(user, gateway.lock("t".repeat(257), "Ethereum", Bytes.EMPTY, least), "longer than 256");
            assertRefused(user, gateway.lock("to", "Ethereum", Bytes.EMPTY, least, Account.ZERO), "zero address");
            assertThat(gateway.common().burnsIn(lock(MINIMUM)))
                    .singleElement()
                    .extracting(GatewayLog.Burned::amount)
                    .isEqualTo(least);
        }

        @Test
        void theReaderSeesLocksAsBurnsAndReleasesAsMints() {
            Account refundTo = evm.account();
            Receipt first = lock(5000);
            approve(Amount.of(700));
            user.transact(gateway.lock("nobody", "Nowhere", Bytes.EMPTY, Amount.of(700), refundTo));
            Bytes32 nHash = evm.hash();
            Receipt released = user.transact(release(authority, Amount.of(2000), nHash));
            assertRefused(owner, refund(1, refundTo, 701), "does not approve this refund");
            Receipt refunded = owner.transact(refund(1, refundTo, 700));
            assertRefused(owner, refund(1, refundTo, 700), "already been refunded");

            Follower follower = follower();
            GatewayState state = follower.catchUp(watcher(3));

            assertThat(balance(refundTo)).isEqualTo(Amount.of(700));
            assertThat(gateway.common().isRefunded(1)).isTrue();
            assertThat(follower.errors).isEmpty();
            assertThat(follower.burns)
                    .extracting(BurnEvent::refundTo)
                    .containsExactly(Optional.of(user.address()), Optional.of(refundTo));
            BurnEvent lock = follower.burns.getFirst();
            assertThat(lock)
                    .isEqualTo(new BurnEvent(
                            0,
                            first.transaction(),
                            lock.block(),
                            Bytes.utf8("to"),
                            Bytes.utf8("Ethereum"),
                            Bytes.utf8("payload"),
                            Amount.of(5000),
                            lock.refundTo()));
            assertThat(follower.mints)
                    .containsExactly(
                            new MintEvent.Claim(released.transaction(), nHash, user.address(), Amount.of(2000)),
                            new MintEvent.Refund(refunded.transaction(), 1, Amount.of(700)));
            assertThat(state)
                    .isEqualTo(new GatewayState(
                            state.block(),
                            Amount.of(3000),
                            Account.of(authority.publicKey()),
                            0,
                            0,
                            Optional.of(new GatewayState.Takings(Account.ZERO, Amount.ZERO))));
        }

        @Test
        void afterARotationOnlyTheNewKeyReleases() {
            lock(5000);
            MintGateway common = gateway.common();
            owner.transact(common.renounceOwnership());
            PrivateKey next = evm.key();
            Account nextAccount = Account.of(next.publicKey());

            assertThat(common.canRotate()).isTrue();
            user.transact(common.rotateAuthority(
                    2, nextAccount, authority.sign(common.rotationDigest(TestChain.ID, 2, nextAccount))));

            assertThat(common.authority()).isEqualTo(nextAccount);
            assertRefused(user, release(authority, Amount.of(10), evm.hash()), "does not approve");
            user.transact(release(next, Amount.of(10), evm.hash()));
            assertThat(gateway.held()).isEqualTo(Amount.of(4990));
        }

        @Test
        void theOwnerHasNoWayToTheAssetButTheAuthority() {
            lock(5000);
            Contract contract = evm.at(gateway.address());
            PrivateKey second = evm.key();
            owner.transact(contract.call("_legacy_updateMintAuthority(address)", Account.of(second.publicKey())));

            assertRefused(user, release(second, Amount.of(10), evm.hash()), "does not approve");
            assertRefused(owner, contract.call("recoverTokens(address)", token.address()), "");
            assertRefused(owner, contract.call("updateSelectorHash(bytes32)", evm.hash()), "");
        }

        @Test
        void anyoneReleasesThroughTheBridgeButOnlyForThePayloadsRecipient() {
            lock(5000);
            Account recipient = evm.account();
            Bytes32 nHash = evm.hash();

            assertRefused(
                    owner,
                    bridge.release(
                            asset, owner.address(), Amount.of(900), nHash, bridgeApproval(recipient, 900, nHash)),
                    "does not approve");
            owner.transact(releaseThroughBridge(recipient, 900));

            assertThat(balance(recipient)).isEqualTo(Amount.of(900));
            assertThat(balance(bridge.address())).isEqualTo(Amount.ZERO);
        }

        void approve(Amount amount) {
            gateway.approvals(user.address(), amount).forEach(user::transact);
        }

        Call lockCall(Amount amount) {
            approve(amount);
            return gateway.lock("to", "Ethereum", Bytes.utf8("payload"), amount);
        }

        Receipt lock(long amount) {
            return user.transact(lockCall(Amount.of(amount)));
        }

        Bytes32 sigHash(Bytes32 pHash, Amount amount, Account to, Bytes32 nHash) {
            return Hashes.keccak256(Abi.encode(pHash, amount, Abi.topic(asset + "/toHarmony"), to, nHash));
        }

        Call release(PrivateKey signer, Amount amount, Bytes32 nHash) {
            return gateway.release(
                    NO_PAYLOAD, amount, nHash, signer.sign(sigHash(NO_PAYLOAD, amount, user.address(), nHash)));
        }

        Call releaseTo(Account caller, long units) {
            Bytes32 nHash = evm.hash();
            Amount amount = Amount.of(units);
            return gateway.release(
                    NO_PAYLOAD, amount, nHash, authority.sign(sigHash(NO_PAYLOAD, amount, caller, nHash)));
        }

        Signature bridgeApproval(Account recipient, long amount, Bytes32 nHash) {
            return authority.sign(sigHash(
                    Hashes.keccak256(BasicBridge.payload(asset, recipient)),
                    Amount.of(amount),
                    bridge.address(),
                    nHash));
        }

        Call releaseThroughBridge(Account recipient, long amount) {
            Bytes32 nHash = evm.hash();
            return bridge.release(asset, recipient, Amount.of(amount), nHash, bridgeApproval(recipient, amount, nHash));
        }

        Call refund(long counter, Account refundTo, long amount) {
            return gateway.refund(
                    counter,
                    authority.sign(gateway.common().refundDigest(TestChain.ID, counter, refundTo, Amount.of(amount))));
        }

        Follower follower() {
            evm.finalizeAll();
            return new Follower(
                    gateway.address(),
                    GatewayCursor.startingAt(deployment.gateways().get(asset).height()));
        }

        HostNode watcher(int maxLogRange) {
            return new GatewayWatcher(evm.chain, new Finality.Depth(2), maxLogRange);
        }
    }

    @Nested
    class OfAToken extends EitherKind {
        OfAToken() {
            super("DAI");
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

    @Nested
    class OfTheNativeCoin extends EitherKind {
        OfTheNativeCoin() {
            super("ONE");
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
}
