package darknode.node.api.rest;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.chains.Network;
import darknode.node.config.Adapters;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressFormsTest {
    @ParameterizedTest
    @CsvSource({
        "BTC, MAINNET, 00, 05, bc,",
        "BTC, REGTEST, 6f, c4, bcrt,",
        "DOGE, MAINNET, 1e, 16,,",
        "LTC, MAINNET, 30, 32, ltc,",
        "ZEC, MAINNET, 1cb8, 1cbd,,",
        "BCH, MAINNET,,,, bitcoincash"
    })
    void areReadOffEachChainsCodec(
            String asset, Network network, String keyHash, String scriptHash, String segwit, String cashAddr) {
        assertThat(AddressForms.of(Adapters.BUILT_IN.find(asset).rules(network).addresses()))
                .isEqualTo(new AddressForms(
                        Optional.ofNullable(keyHash),
                        Optional.ofNullable(scriptHash),
                        Optional.ofNullable(segwit),
                        Optional.ofNullable(cashAddr)));
    }
}
