package darknode.contracts;

import static darknode.contracts.LockHost.MINIMUM;
import static darknode.contracts.TestChain.assertRefused;
import static darknode.contracts.TestChain.event;
import static darknode.contracts.TestHost.NO_PAYLOAD;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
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
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What holds for either kind of lock gateway. {@link LockGatewayIT} runs it. */
abstract class LockGatewayCases {
    final TestChain evm;
    final Wallet owner;
    final Wallet user;
    final PrivateKey authority;
    final Token token;
    final BasicBridge bridge;
    final LockGateway gateway;
    private final String asset;
    private final HostDeployment deployment;

    LockGatewayCases(LockHost host, String asset) {
        this.asset = asset;
        evm = host.evm;
        owner = host.owner;
        user = host.user;
        authority = host.authority;
        token = host.token;
        bridge = host.bridge;
        deployment = host.deployment;
        gateway = host.registry.lockGateway(asset).orElseThrow();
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

        assertRefused(user, gateway.lock("to", "Ethereum", Bytes.EMPTY, Amount.of(MINIMUM - 1)), "below the minimum");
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
                bridge.release(asset, owner.address(), Amount.of(900), nHash, bridgeApproval(recipient, 900, nHash)),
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
        return gateway.release(NO_PAYLOAD, amount, nHash, authority.sign(sigHash(NO_PAYLOAD, amount, caller, nHash)));
    }

    Signature bridgeApproval(Account recipient, long amount, Bytes32 nHash) {
        return authority.sign(sigHash(
                Hashes.keccak256(BasicBridge.payload(asset, recipient)), Amount.of(amount), bridge.address(), nHash));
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
