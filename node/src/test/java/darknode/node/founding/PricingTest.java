package darknode.node.founding;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.bridge.schedule.Terms;
import darknode.chains.Network;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.RelayPolicy;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoRules;
import darknode.node.config.Manifest;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PricingTest {
    static Stream<Pricing> coins() {
        UtxoAdapter model = UtxoAdapters.find("BTC");
        return Stream.concat(
                UtxoAdapters.all().stream()
                        .flatMap(adapter -> Stream.of(Network.values()).map(network -> Pricing.of(adapter, network))),
                Stream.of(
                        withPolicy(model, 0, 0), withPolicy(model, 1, 100_000_000), withPolicy(model, 500_000_000, 1)));
    }

    @ParameterizedTest
    @MethodSource("coins")
    void anyRelayPolicyGivesTermsThatAVaultCanWorkUnder(Pricing coin) {
        RelayPolicy policy = coin.rules().policy();
        Terms terms = coin.terms(List.of());

        assertThat(terms.networkFee())
                .isGreaterThan(Amount.ZERO)
                .isGreaterThanOrEqualTo(policy.minimumRate().feeFor(200));
        assertThat(terms.dust()).isGreaterThan(policy.dust());
        assertThat(terms.limits().maxRate()).isGreaterThanOrEqualTo(policy.minimumRate());
        assertThat(coin.reserve())
                .isGreaterThanOrEqualTo(terms.limits().dailyBudget().plus(terms.dust()));
        assertThat(coin.token().minimumBurn().plus(Amount.of(1)))
                .isEqualTo(terms.payoutFee().plus(terms.dust()));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "2, 10", "6, 1000", "18, 10000", "77, 10000"})
    void aTokensMinimumSuitsItsDecimals(int decimals, long minimum) {
        TokenPricing token = TokenPricing.of(new Manifest.Token("T", "Ethereum", Optional.empty(), decimals));

        assertThat(token.locked().minimum()).isEqualTo(Amount.of(minimum));
        assertThat(token.minted().minimumBurn()).isEqualTo(Amount.of(minimum - 1));
    }

    private static Pricing withPolicy(UtxoAdapter adapter, long rate, long dust) {
        UtxoRules rules = adapter.rules(Network.REGTEST);
        RelayPolicy policy = new RelayPolicy(new FeeRate(rate), Optional.empty(), Amount.of(dust), 100_000, 100);
        return new Pricing(adapter, (UtxoRules) Proxy.newProxyInstance(
                UtxoRules.class.getClassLoader(),
                new Class<?>[] {UtxoRules.class},
                (_, method, arguments) ->
                        method.getName().equals("policy") ? policy : method.invoke(rules, arguments)));
    }
}
