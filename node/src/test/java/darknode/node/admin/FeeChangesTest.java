package darknode.node.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.bridge.renvm.Origin;
import darknode.bridge.schedule.Destination;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.utxo.UtxoAdapters;
import darknode.node.founding.Pricing;
import darknode.node.runtime.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeeChangesTest {
    private static final Pricing PRICING = Pricing.of(UtxoAdapters.find("BTC"), Network.REGTEST);
    private static final Map<String, Origin> ORIGINS =
            Map.of("BTC", Origin.of(PRICING.adapter(), Network.REGTEST), "DAI", Origin.onHost("Ethereum"));
    private static final List<HostGateway> GATEWAYS = Stream.of("Ethereum", "Harmony")
            .map(host -> new HostGateway(host, Account.ZERO, Height.ZERO))
            .toList();
    private static final Schedule BASE = new Schedule(List.of(
            PRICING.terms(List.of()),
            Terms.hosted(
                    "DAI",
                    "Ethereum",
                    Amount.of(1),
                    GATEWAYS,
                    List.of(new Destination("Ethereum", Optional.of("own"))))));

    @ParameterizedTest
    @ValueSource(strings = {"network_fee", "minimum", "dust", "fee_cap", "daily_budget", "patience"})
    void eachFieldChangesAloneAndShows(String field) {
        Schedule next = FeeChanges.apply(List.of("BTC." + field + "=77777"), BASE, ORIGINS);

        assertThat(FeeChanges.between(BASE, Schedule.decode(next.encode())))
                .singleElement()
                .satisfies(difference -> {
                    assertThat(difference.field()).isEqualTo(field);
                    assertThat(difference.after()).contains("77777");
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minimum      | 5000000000000000000000 | 5000000000000000000000
            destinations | Harmony,Ethereum       | Ethereum:own,Harmony:one
            destinations | Harmony:,Ethereum:eth  | Ethereum:eth,Harmony
            destinations | none                   | none
            """)
    void aTokensMinimumAndDestinationsChangeAndShow(String field, String given, String shown) {
        Schedule next = FeeChanges.apply(List.of("DAI." + field + "=" + given), BASE, ORIGINS);

        assertThat(FeeChanges.between(BASE, Schedule.decode(next.encode())))
                .map(difference -> difference.field() + " " + difference.after().orElseThrow())
                .containsExactly(field + " " + shown);
    }

    @Test
    void aGatewayOrAnAssetThatWasSlippedInShows() {
        Schedule next = new Schedule(List.of(
                PRICING.terms(List.of(new HostGateway("Polygon", Account.ZERO, Height.ZERO))),
                BASE.terms("DAI").orElseThrow(),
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
            BTC.fee_cap=1               | relays nothing
            DAI.network_fee=1           | choose from minimum, destinations
            DAI.destinations=Polygon    | list some of Ethereum,Harmony
            DAI.destinations=Harmony,Harmony | a destination twice
            DAI.destinations=Harmony:one1    | the small letters before the 1
            DAI.minimum=999999999999999999999999999999999999999 | above 2^128
            """)
    void aMistakeIsNamed(String assignments, String reason) {
        assertThatThrownBy(() -> FeeChanges.apply(List.of(assignments.split(" ", -1)), BASE, ORIGINS))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(reason);
    }
}
