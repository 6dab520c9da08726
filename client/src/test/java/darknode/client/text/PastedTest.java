package darknode.client.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.DecodeException;
import darknode.bridge.renvm.Origin;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.utxo.UtxoAdapters;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PastedTest {
    private static final Origin BITCOIN = Origin.of(UtxoAdapters.find("BTC"), Network.MAINNET);
    private static final String SEGWIT = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";
    private static final String ACCOUNT = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";

    @ParameterizedTest
    @ValueSource(
            strings = {
                " " + SEGWIT + "\r\n",
                "\u00a0\u200b" + SEGWIT,
                "bitcoin:" + SEGWIT + "?amount=0.1&label=a%20b ",
                "BITCOIN:BC1QW508D6QEJXTDG4Y5R3ZARVARY0C5XW7KV8F3T4"
            })
    void readsAnAddressHoweverItWasCopied(String text) {
        assertThat(Pasted.address(text, BITCOIN).text()).isEqualTo(SEGWIT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t5                  | wrong checksum
            tb1qw508d6qejxtdg4y5r3zarvary0c5xw7kxpjzsx                  | another network
            dogecoin:bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4         | a dogecoin: link
            bitcoin:bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4?req-x=1  | requires a feature
            bitcoin:?lightning=lnbc1                                    | is empty
            """)
    void saysWhyAnAddressIsRefused(String text, String reason) {
        assertThatThrownBy(() -> Pasted.address(text, BITCOIN))
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void readsAnAccountWithOrWithoutItsChecksum() {
        assertThat(Stream.of(
                                " " + ACCOUNT,
                                ACCOUNT.toLowerCase(Locale.ROOT),
                                ACCOUNT.toUpperCase(Locale.ROOT),
                                ACCOUNT.substring(2),
                                "ethereum:" + ACCOUNT)
                        .map(Pasted::account))
                .containsOnly(Account.parse(ACCOUNT));
        assertThatThrownBy(() -> Pasted.account(ACCOUNT.replace("aA", "Aa"))).hasMessageContaining("wrong checksum");
        assertThatThrownBy(() -> Pasted.account(SEGWIT)).hasMessageContaining("40 hexadecimal digits");
        assertThatThrownBy(() -> Pasted.recipient(Account.ZERO.toString())).hasMessageContaining("zero address");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                " one1pdv9lrdwl0rg5vglh4xtyrv3wjk3wsqket7zxy\n",
                "harmony:ONE1PDV9LRDWL0RG5VGLH4XTYRV3WJK3WSQKET7ZXY"
            })
    void readsAnAccountInAHostsOwnSpelling(String text) {
        assertThat(Pasted.looksLikeAccount(text)).isTrue();
        assertThat(Pasted.account(text)).hasToString("0x0B585F8DaEfBC68a311FbD4cB20d9174aD174016");
    }
}
