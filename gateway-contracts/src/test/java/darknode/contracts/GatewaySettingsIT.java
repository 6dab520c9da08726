package darknode.contracts;

import static darknode.contracts.TestChain.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.evm.Abi;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Contract;
import darknode.chains.evm.Wallet;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(TestChain.Shared.class)
class GatewaySettingsIT {
    private static final String NOT_OWNER = "only the owner may";

    private final TestChain evm;
    private final TestHost host;
    private final Contract contract;
    private final Wallet owner;

    GatewaySettingsIT(TestChain evm) {
        this.evm = evm;
        this.host = TestHost.ready(evm);
        this.contract = host.contract;
        this.owner = host.owner;
    }

    @Test
    void onlyItsDeployerInitializesAGatewayAndOnlyOnce() {
        Contract blank = blankGateway();
        Account token = host.token.address();
        Account someone = evm.account();
        assertRefused(host.user, blank.call("burn(bytes,uint256)", "to", 5000), "not initialized");
        assertRefused(owner, blank.call("updateMintFee(uint16)", 1), "not initialized");
        assertRefused(
                owner,
                blank.call("mint(bytes32,uint256,bytes32,bytes)", evm.hash(), 1, evm.hash(), ""),
                "not initialized");
        assertRefused(owner, blank.call("claimTokenOwnership()"), "not initialized");
        assertRefused(host.user, initialize(blank, token, someone, 0), NOT_OWNER);
        assertRefused(owner, initialize(blank, someone, someone, 0), "not a contract");
        assertRefused(owner, initialize(blank, token, Account.ZERO, 0), "fee recipient");
        assertRefused(owner, initialize(blank, token, someone, 10_000), "below 10000 basis points");

        owner.transact(initialize(blank, token, someone, 7));

        assertThat(evm.chain.call(blank.address(), Abi.call("snapshot()"), Optional.empty()))
                .isEqualTo(Abi.encode(0, 0, 0, Account.of(host.authority.publicKey()), 7, 0, someone, 0));
        assertRefused(owner, initialize(blank, token, someone, 7), "already initialized");
    }

    @Test
    void onlyTheOwnerChangesAnything() {
        Account someone = evm.account();
        List<Call> calls = List.of(
                contract.call("updateSelectorHash(bytes32)", evm.hash()),
                contract.call("updateSymbol(string)", "X"),
                contract.call("updateMinimumBurnAmount(uint256)", 1),
                contract.call("updateFeeRecipient(address)", someone),
                contract.call("updateMintFee(uint16)", 1),
                contract.call("updateBurnFee(uint16)", 1),
                contract.call("transferTokenOwnership(address)", someone),
                contract.call("recoverTokens(address)", host.token.address()));

        calls.forEach(call -> assertRefused(host.user, call, NOT_OWNER));
        owner.transact(host.gateway.renounceOwnership());
        calls.forEach(call -> assertRefused(owner, call, NOT_OWNER));
    }

    @Test
    void newFeesAndLimitsTakeEffect() {
        Account collector = evm.account();
        owner.transactAll(List.of(
                contract.call("updateFeeRecipient(address)", collector),
                contract.call("updateMintFee(uint16)", 0),
                contract.call("updateBurnFee(uint16)", 5000),
                contract.call("updateMinimumBurnAmount(uint256)", 10)));

        host.mint(1000);
        host.burn("to", 100);

        assertThat(host.balance(host.user.address())).isEqualTo(900);
        assertThat(host.balance(collector)).isEqualTo(50);
        assertThat(contract.read(AbiReader::account, "feeRecipient()")).isEqualTo(collector);
        assertThat(contract.read(AbiReader::amount, "mintFee()")).isEqualTo(Amount.ZERO);
        assertThat(contract.read(AbiReader::amount, "burnFee()")).isEqualTo(Amount.of(5000));
        assertThat(host.gateway.minimumBurn()).isEqualTo(Amount.of(10));
        assertRefused(owner, contract.call("updateMintFee(uint16)", 10_000), "below 10000");
        assertRefused(owner, contract.call("updateBurnFee(uint16)", 10_000), "below 10000");
        assertRefused(owner, contract.call("updateFeeRecipient(address)", Account.ZERO), "fee recipient");
    }

    @Test
    void aNewSelectorHashAndSymbolTakeEffect() {
        Bytes32 selector = evm.hash();
        Bytes32 nHash = evm.hash();
        owner.transact(contract.call("updateSelectorHash(bytes32)", selector));
        owner.transact(contract.call("updateSymbol(string)", "xBTC"));

        assertRefused(host.user, host.mintBy(host.authority, 5000), "does not approve");
        Bytes32 digest = TestHost.sigHash(TestHost.NO_PAYLOAD, 5000, selector.bytes(), host.user.address(), nHash);
        host.user.transact(host.mintCall(5000, nHash, host.authority.sign(digest)));
        assertThat(host.token.symbol()).isEqualTo("xBTC");
    }

    @Test
    void theTokenMovesToAnotherGatewayAtOnceOrNotAtAll() {
        Contract successor = blankGateway();
        owner.transact(initialize(successor, host.token.address(), host.feeRecipient, 0));
        Account idle = evm.deploy(owner, "IdleGateway").address();
        assertRefused(host.user, successor.call("claimTokenOwnership()"), NOT_OWNER);
        assertRefused(owner, contract.call("transferTokenOwnership(address)", idle), "did not claim");

        owner.transact(contract.call("transferTokenOwnership(address)", successor.address()));

        assertThat(evm.at(host.token.address()).read(AbiReader::account, "owner()"))
                .isEqualTo(successor.address());
        assertRefused(host.user, host.mintBy(host.authority, 5000), NOT_OWNER);
    }

    @Test
    void theOwnerRecoversStrayTokens() {
        host.mint(5000);
        host.user.transact(host.token.transfer(host.gateway.address(), Amount.of(300)));

        owner.transact(contract.call("recoverTokens(address)", host.token.address()));

        assertThat(host.balance(owner.address())).isEqualTo(300);
        assertThat(host.balance(host.gateway.address())).isZero();
    }

    @Test
    void theTokenIsAnErc20ThatOnlyItsGatewayMintsOrBurns() {
        Contract token = evm.at(host.token.address());
        Account user = host.user.address();
        Account payee = evm.account();
        String transferFrom = "transferFrom(address,address,uint256)";
        host.mint(5000);

        host.user.transact(host.token.approve(owner.address(), Amount.of(100)));
        owner.transact(token.call(transferFrom, user, payee, 60));

        assertThat(host.balance(payee)).isEqualTo(60);
        assertThat(token.read(AbiReader::amount, "allowance(address,address)", user, owner.address()))
                .isEqualTo(Amount.of(40));
        assertRefused(host.user, host.token.approve(Account.ZERO, Amount.of(1)), "cannot be allowed");
        assertRefused(host.user, host.token.transfer(payee, Amount.of(5000)), "but needs 5000");
        assertThat(token.read(AbiReader::text, "name()")).isEqualTo("Darknode BTC");
        assertThat(host.token.symbol()).isEqualTo("dBTC");
        assertThat(host.token.decimals()).isEqualTo(8);
        assertRefused(owner, token.call(transferFrom, user, payee, 41), "may spend 40 base units but needs 41");
        assertRefused(host.user, host.token.transfer(Account.ZERO, Amount.of(1)), "cannot be sent to");
        assertRefused(owner, token.call("mint(address,uint256)", user, 1), NOT_OWNER);
        assertRefused(owner, token.call("burn(address,uint256)", user, 1), NOT_OWNER);
        assertRefused(owner, token.call("updateSymbol(string)", "X"), NOT_OWNER);
    }

    @Test
    void onlyItsOwnerOffersOrGivesUpAToken() {
        Contract token = evm.deploy(owner, "BridgedToken", "Loose", "L", 8, owner.address());
        Call offer = token.call("transferOwnership(address)", host.user.address());
        Call renounce = token.call("renounceOwnership()");
        List.of(offer, renounce, token.call("acceptOwnership()"))
                .forEach(call -> assertRefused(host.user, call, NOT_OWNER));

        owner.transact(offer);
        assertThat(token.read(AbiReader::account, "pendingOwner()")).isEqualTo(host.user.address());
        owner.transact(renounce);

        assertRefused(owner, token.call("mint(address,uint256)", owner.address(), 1), NOT_OWNER);
    }

    private Contract blankGateway() {
        return evm.deploy(owner, "MintGateway", TestHost.SELECTOR_HASH);
    }

    private Call initialize(Contract gateway, Account token, Account feeRecipient, int mintFee) {
        return gateway.call(
                "initialize(address,address,address,uint16,uint16,uint256)",
                token,
                feeRecipient,
                Account.of(host.authority.publicKey()),
                mintFee,
                0,
                0);
    }
}
