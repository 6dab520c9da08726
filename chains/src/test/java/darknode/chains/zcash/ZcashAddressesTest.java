package darknode.chains.zcash;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Fuzz;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import darknode.chains.address.AddressType;
import darknode.chains.bitcoin.Scripts;
import java.util.Locale;
import java.util.Map;
import org.bitcoinj.base.Bech32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ZcashAddressesTest {
    private static final AddressCodec ADDRESSES =
            new Zcash().rules(Network.MAINNET).addresses();
    private static final byte[] HASH = new byte[20];

    @Test
    void zip320sAddresses() {
        for (JsonNode row : ZcashTransactionsTest.rows("zcash/zip_0320.json")) {
            Address plain = ADDRESSES.parse(row.path(0).stringValue());

            assertThat(plain.script()).hasToString("76a914" + row.path(1).stringValue() + "88ac");
            assertThat(ADDRESSES.parse(row.path(2).stringValue()).script()).isEqualTo(plain.script());
        }
    }

    @ParameterizedTest
    @CsvSource({"MAINNET,t1,t3,tex", "TESTNET,tm,t2,textest", "REGTEST,tm,t2,texregtest"})
    void eachNetworkHasItsPrefixes(Network network, String key, String script, String tex) {
        AddressCodec codec = new Zcash().rules(network).addresses();
        Address plain = codec.ofScript(Scripts.payToKeyHash(Bytes.of(HASH))).orElseThrow();
        String text = Bech32.encodeBytes(Bech32.Encoding.BECH32M, tex, HASH);

        assertThat(plain.text()).startsWith(key);
        assertThat(plain.decoded().size()).isEqualTo(26);
        assertThat(codec.ofScript(Scripts.payToScriptHash(Bytes.of(HASH)))
                        .orElseThrow()
                        .text())
                .startsWith(script);
        assertThat(codec.parse(text.toUpperCase(Locale.ROOT)))
                .isEqualTo(new Address(text, AddressType.P2PKH, plain.script(), plain.decoded()));
        Fuzz.decoder(Bytes.utf8(text), bytes -> codec.parse(new String(bytes.toArray(), UTF_8)));
    }

    @Test
    void saysWhatIsWrongWithAnAddress() {
        Map.of(
                        "zs1" + "q".repeat(75),
                        "shielded or unified",
                        "u1" + "q".repeat(140),
                        "shielded or unified",
                        "zc" + "A".repeat(93),
                        "shielded or unified",
                        Bech32.encodeBytes(Bech32.Encoding.BECH32M, "textest", HASH),
                        "another network",
                        Bech32.encodeBytes(Bech32.Encoding.BECH32, "tex", HASH),
                        "wrong kind of checksum",
                        Bech32.encodeBytes(Bech32.Encoding.BECH32M, "tex", new byte[32]),
                        "wrong length")
                .forEach((text, reason) ->
                        assertThatThrownBy(() -> ADDRESSES.parse(text)).hasMessageContaining(reason));
    }
}
