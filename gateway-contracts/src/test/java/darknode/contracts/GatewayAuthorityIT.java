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
import darknode.chains.account.Receipt;
import darknode.chains.evm.Abi;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Wallet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(TestChain.Shared.class)
class GatewayAuthorityIT {
    private static final String NOT_APPROVED = "does not approve";
    private static final String NEITHER = "only the owner or the authority";
    private static final String NOT_OWNER = "only the owner may";

    private final TestChain evm;
    private final TestHost host;
    private final MintGateway gateway;
    private final PrivateKey next;
    private final PrivateKey legacy;

    GatewayAuthorityIT(TestChain evm) {
        this.evm = evm;
        this.host = TestHost.ready(evm);
        this.gateway = host.gateway;
        this.next = evm.fundedKey();
        this.legacy = evm.fundedKey();
    }

    @Test
    void withoutAnAuthorityNothingMintsAndTheOwnerCannotLeave() {
        TestHost fresh = TestHost.withoutAuthority(evm);
        Signature recoversNobody = new Signature(Bytes32.ZERO, Bytes32.ZERO, false);

        assertThat(fresh.gateway.authority()).isEqualTo(Account.ZERO);
        assertRefused(fresh.user, fresh.mintCall(5000, evm.hash(), recoversNobody), "no authority yet");
        assertRefused(
                fresh.user, fresh.gateway.rotateAuthority(1, address(next), recoversNobody), "not the authority's");
        assertRefused(fresh.owner, nameLegacy(fresh, address(legacy)), "no authority yet");
        assertRefused(fresh.owner, fresh.gateway.renounceOwnership(), "no authority yet");
    }

    @Test
    void theOldKeyHandsOverAndThenCountsForNothing() {
        host.owner.transact(gateway.renounceOwnership());
        Bytes32 digest = Hashes.keccak256(Abi.encode(
                Hashes.keccak256(Bytes.utf8("darknode/rotate/1")), TestChain.ID, gateway.address(), 3, address(next)));

        Receipt receipt = host.user.transact(gateway.rotateAuthority(3, address(next), host.authority.sign(digest)));

        assertThat(event(receipt, "LogMintAuthorityUpdated(address)").getFirst())
                .isEqualTo(Abi.encode(address(next)));
        assertRefused(host.user, host.mintBy(host.authority, 5000), NOT_APPROVED);
        assertRefused(host.user, host.tokenFormMintBy(host.authority, 5000), NOT_APPROVED);
        assertRefused(host.user, rotate(host.authority, 4, evm.account()), "not the authority's");
        host.user.transact(host.mintBy(next, 5000));
        assertThat(host.supply()).isEqualTo(5000);
    }

    @Test
    void epochsRiseSoThatNoRotationIsReplayed() {
        Call first = rotate(host.authority, 2, address(next));
        assertRefused(host.user, rotate(host.authority, 0, address(next)), "epoch must be later");
        host.user.transact(first);
        assertRefused(host.user, rotate(next, 2, address(host.authority)), "epoch must be later");

        host.user.transact(rotate(next, 3, address(host.authority)));

        assertRefused(host.user, first, "epoch must be later");
        assertThat(host.contract.<Long>read(AbiReader::number, "authorityEpoch()"))
                .isEqualTo(3);
    }

    @Test
    void aDepartingOwnerCannotLeaveAGatewayThatNeverRotates() {
        PrivateKey ownersKey = evm.key();
        host.owner.transact(gateway.updateMintAuthority(address(ownersKey)));
        host.owner.transact(rotate(ownersKey, Long.MAX_VALUE, address(host.authority)));
        host.owner.transact(gateway.renounceOwnership());

        host.user.transact(rotate(host.authority, 2, address(next)));

        assertThat(gateway.authority()).isEqualTo(address(next));
    }

    @Test
    void aRotationThatTheOwnerUndidIsNotReplayedAfterItLeaves() {
        Call undone = rotate(host.authority, 2, address(next));
        host.user.transact(undone);
        host.owner.transact(gateway.updateMintAuthority(address(host.authority)));
        host.owner.transact(gateway.renounceOwnership());

        assertRefused(host.user, undone, "already been made");
    }

    @Test
    void aRotationIsBoundToAllItsTerms() {
        Account to = address(next);
        List<Bytes32> wrong = List.of(
                gateway.rotationDigest(TestChain.ID + 1, 1, to),
                gateway.rotationDigest(TestChain.ID, 2, to),
                gateway.rotationDigest(TestChain.ID, 1, evm.account()),
                new MintGateway(evm.chain, evm.account()).rotationDigest(TestChain.ID, 1, to));

        for (Bytes32 digest : wrong) {
            assertRefused(
                    host.user, gateway.rotateAuthority(1, to, host.authority.sign(digest)), "not the authority's");
        }
        assertRefused(host.user, rotate(host.authority, 1, Account.ZERO), "zero address");
    }

    @Test
    void theOwnerOrTheAuthorityNamesAnother() {
        assertRefused(host.user, gateway.updateMintAuthority(address(next)), NEITHER);
        assertRefused(host.owner, gateway.updateMintAuthority(Account.ZERO), "zero address");

        host.owner.transact(gateway.updateMintAuthority(address(next)));
        new Wallet(evm.chain, next).transact(gateway.updateMintAuthority(host.user.address()));

        assertThat(gateway.authority()).isEqualTo(host.user.address());
    }

    @Test
    void theLegacyAuthoritySignsOnlyTokenFormMints() {
        assertRefused(host.user, nameLegacy(host, address(legacy)), NEITHER);
        host.owner.transact(nameLegacy(host, address(legacy)));
        Wallet asLegacy = new Wallet(evm.chain, legacy);

        host.user.transact(host.tokenFormMintBy(legacy, 50_000));
        host.burn("somewhere", 10_000);

        Bytes32 refund = gateway.refundDigest(TestChain.ID, 0, host.user.address(), Amount.of(9990));
        assertRefused(host.user, host.mintBy(legacy, 5000), NOT_APPROVED);
        assertRefused(host.user, gateway.refund(0, legacy.sign(refund)), NOT_APPROVED);
        assertRefused(host.user, rotate(legacy, 1, address(legacy)), "not the authority's");
        assertRefused(asLegacy, gateway.updateMintAuthority(address(legacy)), NEITHER);
        assertRefused(asLegacy, nameLegacy(host, evm.account()), NEITHER);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rotation", "update", "renunciation", "hand-over", "removal"})
    void theLegacyAuthorityDoesNotOutlive(String change) {
        host.owner.transact(nameLegacy(host, address(legacy)));

        switch (change) {
            case "rotation" -> host.user.transact(rotate(host.authority, 1, address(next)));
            case "update" -> host.owner.transact(gateway.updateMintAuthority(address(next)));
            case "renunciation" -> host.owner.transact(gateway.renounceOwnership());
            case "hand-over" -> {
                host.owner.transact(gateway.transferOwnership(host.user.address()));
                host.user.transact(gateway.acceptOwnership());
            }
            default -> host.owner.transact(nameLegacy(host, Account.ZERO));
        }

        assertRefused(host.user, host.tokenFormMintBy(legacy, 5000), NOT_APPROVED);
        assertThat(host.contract.read(AbiReader::account, "legacyMintAuthority()"))
                .isEqualTo(Account.ZERO);
    }

    @ParameterizedTest
    @ValueSource(strings = {"acceptOwnership()", "claimOwnership()"})
    void ownershipMovesInTwoSteps(String accept) {
        assertRefused(host.user, gateway.transferOwnership(host.user.address()), NOT_OWNER);
        host.owner.transact(gateway.transferOwnership(host.user.address()));
        assertThat(gateway.owner()).isEqualTo(host.owner.address());
        assertThat(host.contract.read(AbiReader::account, "pendingOwner()")).isEqualTo(host.user.address());
        assertRefused(evm.wallet(), host.contract.call(accept), NOT_OWNER);

        host.user.transact(host.contract.call(accept));

        assertThat(gateway.owner()).isEqualTo(host.user.address());
        assertRefused(host.owner, gateway.updateMintAuthority(address(next)), NEITHER);
    }

    @Test
    void renouncingEndsTheOwnersPowersAndAnyOpenOffer() {
        assertRefused(host.user, gateway.renounceOwnership(), NOT_OWNER);
        host.owner.transact(gateway.transferOwnership(host.user.address()));

        host.owner.transact(gateway.renounceOwnership());

        assertThat(gateway.owner()).isEqualTo(Account.ZERO);
        assertRefused(host.user, gateway.acceptOwnership(), NOT_OWNER);
        assertRefused(host.owner, gateway.updateMintAuthority(address(next)), NEITHER);
        assertRefused(host.owner, nameLegacy(host, address(legacy)), NEITHER);
    }

    private Call rotate(PrivateKey signer, long epoch, Account to) {
        return gateway.rotateAuthority(epoch, to, signer.sign(gateway.rotationDigest(TestChain.ID, epoch, to)));
    }

    private static Call nameLegacy(TestHost host, Account account) {
        return host.contract.call("_legacy_updateMintAuthority(address)", account);
    }

    private static Account address(PrivateKey key) {
        return Account.of(key.publicKey());
    }
}
