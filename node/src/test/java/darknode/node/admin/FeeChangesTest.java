package darknode.node.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Height;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Schedule;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.utxo.UtxoAdapters;
import darknode.node.founding.Pricing;
import darknode.node.runtime.Refusal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeeChangesTest {
    private static final Pricing PRICING = Pricing.of(UtxoAdapters.find("BTC"), Network.REGTEST);
    private static final Schedule BASE = new Schedule(List.of(PRICING.terms(List.of())));

    @ParameterizedTest
    @ValueSource(strings = {"network_fee", "minimum", "dust", "fee_cap", "daily_budget", "patience"})
    void eachFieldChangesAloneAndShows(String field) {
        Schedule next = FeeChanges.apply(List.of("BTC." + field + "=77777"), BASE, Network.REGTEST);

        assertThat(FeeChanges.between(BASE, Schedule.decode(next.encode())))
                .singleElement()
                .satisfies(difference -> {
                    assertThat(difference.field()).isEqualTo(field);
                    assertThat(difference.after()).contains("77777");
                });
    }

    @Test
    void aGatewayOrAnAssetThatWasSlippedInShows() {
        Schedule next = new Schedule(List.of(
                PRICING.terms(List.of(new HostGateway("Polygon", Account.ZERO, Height.ZERO))),
                Pricing.of(UtxoAdapters.find("DOGE"), Network.REGTEST).terms(List.of())));

        assertThat(FeeChanges.between(BASE, next))
                .allMatch(difference -> difference.before().isEmpty())
                .map(difference -> difference.asset() + "." + difference.field())
                .contains("BTC.gateway_0", "DOGE.chain", "DOGE.payable");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BTC.network_fee=0.5            | whole base units
            LTC.dust=1                     | has no LTC, only BTC
            BTC.chain=1                    | choose from network_fee
            BTC.minimum=1 BTC.minimum=2    | given twice
            BTC.patience=0                 | at least 1 block
            BTC.patience=99999999999       | too large
            BTC.patience=3                 | has these values already
            BTC.dust=1                     | relays nothing
            BTC.fee_cap=1                  | relays nothing
            """)
    void aMistakeIsNamed(String assignments, String reason) {
        assertThatThrownBy(() -> FeeChanges.apply(List.of(assignments.split(" ", -1)), BASE, Network.REGTEST))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(reason);
    }
}
