package darknode.contracts;

import static darknode.contracts.TestChain.assertRefused;
import static darknode.contracts.TestChain.event;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Signature;
import darknode.chains.account.Call;
import darknode.chains.account.Receipt;
import darknode.chains.evm.Abi;
import darknode.chains.evm.AbiReader;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(TestChain.Shared.class)
class MintIT {
    private static final String LOG_MINT = "LogMint(address,uint256,uint256,bytes32)";
    private static final String NOT_APPROVED = "does not approve this mint";

    private final TestChain evm;
    private final TestHost host;
    private final Bytes32 nHash;

    MintIT(TestChain evm) {
        this.evm = evm;
        this.host = TestHost.ready(evm);
        this.nHash = evm.hash();
    }

    @Test
    void raisesTheSupplyByTheApprovedAmountAndTakesTheFeeFromIt() {
        Receipt receipt = host.user.transact(host.mintCall(100_499, nHash, approve(100_499)));

        assertThat(host.supply()).isEqualTo(100_499);
        assertThat(host.balance(host.feeRecipient)).isEqualTo(200);
        assertThat(host.balance(host.user.address())).isEqualTo(100_299);
        assertThat(event(receipt, LOG_MINT))
                .containsExactly(Abi.encode(host.user.address(), 0, nHash), Abi.encode(100_299));
    }

    @Test
    void marksBothHashesAndTheTransferAsSpent() {
        List<Bytes32> hashes = List.of(host.sigHash(5000, nHash), host.tokenFormHash(5000, nHash));
        assertThat(hashes).noneMatch(this::isSpent);
        assertThat(host.gateway.isMinted(nHash)).isFalse();

        host.user.transact(host.mintCall(5000, nHash, approve(5000)));

        assertThat(hashes).allMatch(this::isSpent);
        assertThat(host.gateway.isMinted(nHash)).isTrue();
    }

    @Test
    void takesTheTokenFormOfHash() {
        host.user.transact(host.tokenFormMintBy(host.authority, 5000));

        assertThat(host.supply()).isEqualTo(5000);
    }

    @Test
    void refusesAUsedNHashWhateverTheAmountOrForm() {
        host.user.transact(host.mintCall(5000, nHash, approve(5000)));

        Signature tokenForm = host.authority.sign(host.tokenFormHash(5000, nHash));
        assertRefused(host.user, host.mintCall(5000, nHash, approve(5000)), "already been minted");
        assertRefused(host.user, host.mintCall(6000, nHash, approve(6000)), "already been minted");
        assertRefused(host.user, host.mintCall(5000, nHash, tokenForm), "already been minted");
    }

    @Test
    void refusesAnythingButWhatWasApproved() {
        Signature approval = approve(5000);

        assertRefused(host.user, host.mintCall(5001, nHash, approval), NOT_APPROVED);
        assertRefused(host.user, host.mintCall(5000, evm.hash(), approval), NOT_APPROVED);
        assertRefused(host.user, host.gateway.mint(evm.hash(), Amount.of(5000), nHash, approval), NOT_APPROVED);
        assertRefused(host.owner, host.mintCall(5000, nHash, approval), NOT_APPROVED);
        assertRefused(host.user, host.mintBy(evm.key(), 5000), NOT_APPROVED);
        assertRefused(host.user, host.tokenFormMintBy(evm.key(), 5000), NOT_APPROVED);
    }

    @Test
    void refusesHighSAndMalformedSignatures() {
        Bytes good = approve(5000).toBytes();
        Bytes highS = TestChain.withHighS(approve(5000)).toBytes();

        for (Bytes bad : List.of(highS, good.slice(0, 64), Bytes.EMPTY, Bytes.of(new byte[65]))) {
            Call call =
                    host.contract.call("mint(bytes32,uint256,bytes32,bytes)", TestHost.NO_PAYLOAD, 5000, nHash, bad);
            assertRefused(host.user, call, NOT_APPROVED);
        }
    }

    @Test
    void mintsAllOf256Bits() {
        Amount most = new Amount(BigInteger.TWO.pow(256).subtract(BigInteger.ONE));
        Bytes32 digest = Hashes.keccak256(
                Abi.encode(TestHost.NO_PAYLOAD, most, TestHost.SELECTOR_HASH, host.user.address(), nHash));

        host.user.transact(host.gateway.mint(TestHost.NO_PAYLOAD, most, nHash, host.authority.sign(digest)));

        assertThat(host.token.totalSupply()).isEqualTo(most);
    }

    @Test
    void showsItsHashesAndJudgesSignatures() {
        Object[] terms = {TestHost.NO_PAYLOAD, 5000, host.user.address(), nHash};
        Bytes32 digest = host.sigHash(5000, nHash);

        assertThat(host.contract.read(AbiReader::word, "hashForSignature(bytes32,uint256,address,bytes32)", terms))
                .isEqualTo(digest);
        assertThat(host.contract.read(
                        AbiReader::word, "_legacy_hashForSignature(bytes32,uint256,address,bytes32)", terms))
                .isEqualTo(host.tokenFormHash(5000, nHash));
        for (String getter : List.of("selectorHash()", "getSelectorHash()")) {
            assertThat(host.contract.read(AbiReader::word, getter)).isEqualTo(TestHost.SELECTOR_HASH);
        }
        for (String judge : List.of("verifySignature(bytes32,bytes)", "_legacy_verifySignature(bytes32,bytes)")) {
            assertThat(host.contract.read(AbiReader::flag, judge, digest, approve(5000)))
                    .isTrue();
            assertThat(host.contract.read(AbiReader::flag, judge, digest, approve(5001)))
                    .isFalse();
        }
    }

    private Signature approve(long amount) {
        return host.authority.sign(host.sigHash(amount, nHash));
    }

    private boolean isSpent(Bytes32 hash) {
        return host.contract.read(AbiReader::flag, "status(bytes32)", hash);
    }
}
