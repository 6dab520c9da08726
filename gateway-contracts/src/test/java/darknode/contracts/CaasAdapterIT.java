package darknode.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Wallet;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(TestChain.Shared.class)
class CaasAdapterIT {
    private static final long FLOAT = 10_000_000;
    private static final long APPROVED = 1_000_000;
    private static final long MINTED = 998_000;
    private static final long CAP = 9_980;

    private final TestChain evm;
    private final TestHost host;
    private final Wallet provider;
    private final Wallet stranger;
    private final Uniswap uniswap;
    private final CaasAdapter adapter;
    private final Account recipient;
    private final Bytes32 nHash;
    private final CaasAdapter.Order plain;

    CaasAdapterIT(TestChain evm) {
        this.evm = evm;
        host = TestHost.ready(evm);
        host.mint(1_000_000_000);
        provider = host.user;
        stranger = host.owner;
        uniswap = Uniswap.withPool(provider, host.token, Amount.of(900_000_000));
        adapter = CaasAdapter.deploy(provider, host.gateway.address(), uniswap.router());
        provider.transact(host.token.transfer(adapter.address(), Amount.of(FLOAT)));
        recipient = evm.account();
        nHash = evm.hash();
        plain = new CaasAdapter.Order(recipient, Account.ZERO, Amount.ZERO, 100);
    }

    @Test
    void theMintRepaysTheFloatAndTheOrderRunsOnce() {
        provider.transact(front(plain, MINTED, CAP));
        assertThat(host.balance(recipient)).isEqualTo(MINTED - CAP);
        assertThat(adapter.advanced(plain, nHash)).isEqualTo(Amount.of(MINTED));
        TestChain.assertRefused(provider, front(plain, MINTED, CAP), "already been fronted");

        stranger.transact(settle(plain));

        assertThat(host.balance(recipient)).isEqualTo(MINTED - CAP);
        assertThat(host.balance(adapter.address())).isEqualTo(FLOAT + CAP);
        TestChain.assertRefused(stranger, settle(plain), "already been minted");
    }

    @Test
    void withNoProviderAnyoneRunsTheOrderForNoFeeAndItCannotBeFrontedAfterwards() {
        stranger.transact(settle(swap(900_000_000)));

        assertThat(uniswap.other().balanceOf(recipient).toLong()).isGreaterThan(990_000_000);
        assertThat(host.balance(recipient)).isZero();
        assertThat(host.balance(adapter.address())).isEqualTo(FLOAT);
        TestChain.assertRefused(provider, front(swap(900_000_000), MINTED, 0), "already been minted");
    }

    @Test
    void aSwapThatCannotBeMadeFallsBackToTokens() {
        provider.transact(front(swap(MINTED * 1000), MINTED, 0));
        provider.transact(front(new CaasAdapter.Order(recipient, evm.account(), Amount.ZERO, 0), MINTED, 0));
        CaasAdapter routerless = CaasAdapter.deploy(provider, host.gateway.address(), Account.ZERO);
        stranger.transact(routerless.settle(
                swap(1),
                Amount.of(APPROVED),
                nHash,
                host.approval(swap(1).payload(), APPROVED, routerless.address(), nHash)));

        assertThat(host.balance(recipient)).isEqualTo(3 * MINTED);
        assertThat(uniswap.other().balanceOf(recipient)).isEqualTo(Amount.ZERO);
        assertThat(evm.at(host.token.address())
                        .read(AbiReader::amount, "allowance(address,address)", adapter.address(), uniswap.router()))
                .isEqualTo(Amount.ZERO);
    }

    @Test
    void aSubmitterCannotForceTheFallbackWithLittleGasOrChangeTheOrder() {
        Map<String, String> starved = Map.of(
                "to",
                adapter.address().toString(),
                "gas",
                "0x61a80",
                "data",
                "0x" + settle(swap(1)).data());
        assertThatThrownBy(() -> evm.rpc.call("eth_call", starved, "latest")).hasMessageContaining("too little gas");
        Signature approval = host.approval(swap(900_000_000).payload(), APPROVED, adapter.address(), nHash);
        TestChain.assertRefused(
                stranger, adapter.settle(swap(1), Amount.of(APPROVED), nHash, approval), "does not approve this mint");
    }

    @Test
    void aProviderThatFrontsTooLittleKeepsOnlyItsFeeOnThat() {
        provider.transact(front(plain, 1000, 10));
        stranger.transact(settle(plain));
        assertThat(host.balance(recipient)).isEqualTo(MINTED - 10);
    }

    @Test
    void aProviderThatFrontsTooMuchBearsTheLoss() {
        provider.transact(front(plain, MINTED + 500, 0));
        stranger.transact(settle(plain));
        assertThat(host.balance(adapter.address())).isEqualTo(FLOAT - 500);
    }

    @Test
    void onlyTheProviderUsesTheFloatAndOnlyWithinTheCap() {
        TestChain.assertRefused(stranger, front(plain, MINTED, 0), "owner");
        TestChain.assertRefused(stranger, adapter.withdraw(recipient, Amount.of(1)), "owner");
        TestChain.assertRefused(provider, front(plain, MINTED, CAP + 1), "above the order's cap");
        TestChain.assertRefused(provider, front(plain, 0, 0), "less than the value");
        TestChain.assertRefused(provider, front(plain, FLOAT + 1, 0), "the float is too small");

        provider.transact(adapter.withdraw(recipient, Amount.of(FLOAT)));
        stranger.transact(settle(plain));

        assertThat(host.balance(recipient)).isEqualTo(FLOAT + MINTED);
    }

    private CaasAdapter.Order swap(long minOutput) {
        return new CaasAdapter.Order(recipient, uniswap.other().address(), Amount.of(minOutput), 100);
    }

    private Call front(CaasAdapter.Order order, long value, long fee) {
        return adapter.front(order, nHash, Amount.of(value), Amount.of(fee));
    }

    private Call settle(CaasAdapter.Order order) {
        return adapter.settle(
                order, Amount.of(APPROVED), nHash, host.approval(order.payload(), APPROVED, adapter.address(), nHash));
    }
}
