package darknode.contracts;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.chains.account.Account;
import java.util.List;
import org.junit.jupiter.api.Test;

class HostPlanTest {
    @Test
    void aPlanThatTheContractsWouldRefuseIsRefusedFirst() {
        HostPlan.Asset btc = new HostPlan.Asset("BTC", "dBTC", 8, 0, 0, Amount.ZERO);
        Account someone = Account.parse("11".repeat(20));

        assertThatThrownBy(() -> new HostPlan("Ethereum", someone, List.of(btc, btc)))
                .hasMessageContaining("only one");
        assertThatThrownBy(() -> new HostPlan("Ethereum", Account.ZERO, List.of(btc)))
                .hasMessageContaining("zero");
        assertThatThrownBy(() -> new HostPlan.Asset("BTC", "dBTC", 8, 10_000, 0, Amount.ZERO))
                .hasMessageContaining("fee");
    }
}
