package darknode.node.caas;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.node.config.CaasConfig;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProspectTest {
    private static final List<CaasConfig.Tier> TIERS =
            List.of(new CaasConfig.Tier(Amount.of(10_000), 0), new CaasConfig.Tier(Amount.of(50_000), 2));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # deposit | cap | depth | replaceable | allowed | exposure | float | objection
            10000     | 100 | 0     | false       | false   | 90000    | 9900  |
            10000     | 99  | 0     | false       | false   | 0        | 99999 | caps the fee
            10001     | 100 | 1     | false       | false   | 0        | 99999 | 1 of the 2 confirmations
            50000     | 100 | 2     | false       | false   | 0        | 99999 |
            50001     | 100 | 9     | false       | false   | 0        | 99999 | larger than
            10000     | 100 | 0     | true        | false   | 0        | 99999 | can be replaced
            10000     | 100 | 0     | true        | true    | 0        | 99999 |
            10000     | 100 | 1     | true        | false   | 0        | 99999 |
            10000     | 100 | 0     | false       | false   | 90001    | 99999 | as much at risk
            10000     | 100 | 0     | false       | false   | 0        | 9899  | float is too small
            """)
    void frontsOnlyWithinEveryLimit(
            long deposit,
            int cap,
            int depth,
            boolean replaceable,
            boolean allowed,
            long exposure,
            long available,
            String objection) {
        Optional<String> found = new Prospect(
                        Amount.of(deposit),
                        Amount.of(deposit),
                        cap,
                        depth,
                        replaceable,
                        Amount.of(exposure),
                        Amount.of(available))
                .objection(new CaasConfig.Risk(100, TIERS, Amount.of(100_000), allowed));

        assertThat(found.isPresent()).isEqualTo(objection != null);
        found.ifPresent(reason -> assertThat(reason).contains(objection));
    }
}
