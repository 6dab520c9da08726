package darknode.node.localnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlueprintTest {
    @Test
    void sampleTokensStartOnTheFirstHostAndNativeCoinsOnTheirOwn() {
        Blueprint blueprint = blueprint("BTC DAI ETH", "Harmony Ethereum", Map.of());

        assertThat(blueprint.coins()).containsExactly("BTC");
        assertThat(blueprint.tokens())
                .containsExactly(
                        new LocalToken("DAI", "Harmony", false, 18), new LocalToken("ETH", "Ethereum", true, 18));
    }

    @ParameterizedTest
    @CsvSource({
        "DAI, Ethereum, needs a second host",
        "ONE, Ethereum Other, ONE is the coin of Harmony",
        "DAI DAI, Ethereum Harmony, used twice",
        "DIA, Ethereum Harmony, no adapter for the asset 'DIA'"
    })
    void whatCouldNotMoveIsRefused(String assets, String hosts, String reason) {
        assertThatThrownBy(() -> blueprint(assets, hosts, Map.of())).hasMessageContaining(reason);
    }

    @Test
    void aTokenHasNoChainToGive() {
        assertThatThrownBy(() -> blueprint("DAI", "Ethereum Harmony", Map.of("DAI", URI.create("http://127.0.0.1:1"))))
                .hasMessageContaining("no chain can be given");
    }

    @Test
    void hostsWithoutAPresetAvoidThePresetsChainIds() {
        assertThat(LocalHost.chainIds(List.of("First", "Harmony", "Ethereum", "Last")))
                .containsExactly(31_338L, 1_666_700_000L, 31_337L, 31_339L);
    }

    private static Blueprint blueprint(String assets, String hosts, Map<String, URI> chains) {
        return new Blueprint(4, List.of(assets.split(" ")), List.of(hosts.split(" ")), chains, false);
    }
}
