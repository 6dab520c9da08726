package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledIfSystemProperty(
        named = CoinNode.CONTAINERS,
        matches = "true",
        disabledReason = "it needs Docker and -Ddarknode.containers")
@Tag(Bridge.TAG)
class ContainersIT {
    @RegisterExtension
    static final Bridge BRIDGE = new Bridge();

    @ParameterizedTest
    @CsvSource({"BTC, Bitcoin Core 29", "DOGE, Dogecoin Core 1.14.9"})
    void eachCoinGoesInAndOutOnItsOwnDaemon(String asset, String software) {
        assertThat(BRIDGE.network().description().asset(asset).software()).startsWith(software);
        BRIDGE.user(asset).roundTrip();
    }
}
