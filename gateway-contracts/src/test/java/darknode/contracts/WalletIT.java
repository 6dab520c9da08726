package darknode.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.chains.Endpoint;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.GasPrice;
import darknode.chains.account.Receipt;
import darknode.chains.account.Reverted;
import darknode.chains.evm.EvmTransaction;
import darknode.chains.evm.Wallet;
import darknode.chains.host.Finality;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostSettings;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.node.StringNode;

@ExtendWith(TestChain.Shared.class)
class WalletIT {
    private static final Amount AMOUNT = Amount.of(12_345);

    private final TestChain evm;
    private final Account payee;

    WalletIT(TestChain evm) {
        this.evm = evm;
        this.payee = evm.account();
    }

    @ParameterizedTest
    @EnumSource(GasPrice.Model.class)
    void paysUnderEitherGasModel(GasPrice.Model model) {
        HostSettings settings = new HostSettings(TestChain.ID, List.of(evm.endpoint()), new Finality.Tag(), model, 1);
        try (HostChain chain = TestChain.EVM.connect(settings)) {
            Wallet wallet = new Wallet(chain, evm.fundedKey());

            List<Receipt> receipts = wallet.transactAll(Collections.nCopies(8, Call.payment(payee, AMOUNT)));

            assertThat(chain.balance(payee)).isEqualTo(AMOUNT.times(8));
            assertThat(chain.nonce(wallet.address())).isEqualTo(8);
            assertThat(evm.rpc
                            .call(
                                    "eth_getTransactionByHash",
                                    "0x" + receipts.getFirst().transaction())
                            .path("type")
                            .stringValue())
                    .isEqualTo(model == GasPrice.Model.LEGACY ? "0x0" : "0x2");
        }
    }

    @Test
    void sendingAgainIsNoErrorButARefusalIs() {
        PrivateKey key = evm.fundedKey();
        Bytes first = signedPayment(key, AMOUNT);
        Bytes32 hash = evm.chain.send(first);
        new Wallet(evm.chain, key).await(hash);

        assertThat(evm.chain.send(first)).isEqualTo(hash);
        assertThatThrownBy(() -> evm.chain.send(signedPayment(key, Amount.of(1))))
                .hasMessageContaining("nonce too low");
        assertThat(evm.chain.balance(payee)).isEqualTo(AMOUNT);
    }

    @Test
    void reportsATransactionThatWasMinedButFailed() {
        TestHost host = TestHost.ready(evm);
        PrivateKey key = evm.fundedKey();
        Call call = host.gateway.burn("to", AMOUNT);
        EvmTransaction doomed = new EvmTransaction(TestChain.ID, 0, evm.chain.gasPrice(), 500_000, call);

        Bytes32 hash = evm.chain.send(doomed.signed(key.sign(doomed.digest())));

        assertThatThrownBy(() -> new Wallet(evm.chain, key).await(hash))
                .isInstanceOf(Reverted.class)
                .hasMessageContaining("mined but failed");
    }

    @Test
    void aContractsRefusalIsNoFaultOfTheEndpoint() {
        TestHost host = TestHost.ready(evm);

        TestChain.assertRefused(host.user, host.gateway.burn("", AMOUNT), "recipient is empty");

        assertThat(evm.chain.health().getFirst().problem()).isEmpty();
    }

    @Test
    void neverUsesAnEndpointOnAnotherChain() {
        try (Proxy other = new Proxy(evm)) {
            other.tamper("eth_chainId", _ -> StringNode.valueOf("0x1"));
            HostSettings both =
                    HostSettings.of(TestChain.ID, List.of(other.endpoint(), evm.endpoint()), new Finality.Tag());
            try (HostChain alone = TestChain.EVM.connect(other.settings(new Finality.Tag()));
                    HostChain chain = TestChain.EVM.connect(both)) {
                assertThatThrownBy(() -> alone.balance(payee))
                        .hasMessageContaining("is on chain 1, not on chain 31337");
                assertThat(alone.health().getFirst().problem()).isPresent();
                assertThat(chain.balance(payee)).isEqualTo(Amount.ZERO);
            }
            assertThat(other.count("eth_getBalance")).isZero();
        }
    }

    @Test
    void failsOverWhenAnEndpointTalksNonsenseOrStops() {
        try (Proxy first = new Proxy(evm);
                Proxy second = new Proxy(evm)) {
            List<Endpoint> endpoints = List.of(first.endpoint(), second.endpoint(), evm.endpoint());
            try (HostChain chain =
                    TestChain.EVM.connect(HostSettings.of(TestChain.ID, endpoints, new Finality.Tag()))) {
                first.tamper("eth_getBalance", _ -> StringNode.valueOf("plenty"));
                assertThat(chain.balance(payee)).isEqualTo(Amount.ZERO);
                assertThat(second.count("eth_getBalance")).isOne();

                second.close();
                new Wallet(chain, evm.fundedKey()).transact(Call.payment(payee, AMOUNT));
                assertThat(chain.balance(payee)).isEqualTo(AMOUNT);
            }
        }
    }

    private Bytes signedPayment(PrivateKey key, Amount amount) {
        EvmTransaction transaction =
                new EvmTransaction(TestChain.ID, 0, evm.chain.gasPrice(), 21_000, Call.payment(payee, amount));
        return transaction.signed(key.sign(transaction.digest()));
    }
}
