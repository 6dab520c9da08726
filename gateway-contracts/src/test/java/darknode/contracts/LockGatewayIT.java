package darknode.contracts;

import static darknode.contracts.LockHost.MINIMUM;
import static darknode.contracts.TestChain.assertRefused;
import static darknode.contracts.TestHost.NO_PAYLOAD;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.chains.account.GasPrice;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Both lock gateways, on an EVM as old as Harmony's and with its kind of gas. Nested classes share its one anvil. */
class LockGatewayIT {
    @AutoClose
    private static final TestChain evm = new TestChain("istanbul", GasPrice.Model.LEGACY);

    private final LockHost host = new LockHost(evm);
    private final GatewayRegistry registry = host.registry;

    @Test
    void nothingIsLockedBeforeThereIsAnAuthority() {
        LockGateway gateway = registry.lockGateway("ONE").orElseThrow();

        assertRefused(host.user, gateway.lock("to", "Ethereum", Bytes.EMPTY, Amount.of(MINIMUM)), "no authority yet");
    }

    @Test
    void theRegistryListsBothKinds() {
        assertThat(registry.lockGateway("ONE").orElseThrow().isNative()).isTrue();
        assertThat(registry.lockedToken("ONE")).isEmpty();
        assertThat(registry.lockGateway("DAI").flatMap(LockGateway::token).map(Token::address))
                .contains(host.token.address());
        assertThat(registry.lockedToken("DAI").map(Token::address)).contains(host.token.address());
        assertThat(registry.gateway("DAI")).isEmpty();
        assertRefused(
                host.user,
                host.bridge.release(
                        "BTC", host.user.address(), Amount.of(1), NO_PAYLOAD, host.authority.sign(NO_PAYLOAD)),
                "no lock gateway");
    }

    @Nested
    class OfAToken extends TokenLockCases {
        OfAToken() {
            super(host);
        }
    }

    @Nested
    class OfTheNativeCoin extends NativeLockCases {
        OfTheNativeCoin() {
            super(host);
        }
    }
}
