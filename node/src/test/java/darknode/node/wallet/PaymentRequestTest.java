package darknode.node.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.DecodeException;
import darknode.chains.Network;
import darknode.chains.utxo.UtxoAdapters;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaymentRequestTest {
    private static final CoinNetwork DOGE = new CoinNetwork(UtxoAdapters.find("DOGE"), Network.MAINNET);
    private static final String ADDRESS = "DJzzQ8Eaoim9FmeiafcKR1FBMgrocubi1J";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @                                     | 90071992.54740993 | 9007199254740993
            @                                     | 0,5               | 50000000
            @                                     | 0,125             | 12500000
            @                                     | 1234,567          | 123456700000
            @                                     | .5                | 50000000
            @                                     | 25 doge           | 2500000000
            @                                     | ALL               |
            dogecoin:@?label=a%26amount=9&amount=2 |                   | 200000000
            DOGECOIN:@?message=100%&amount=2.50   | 2,5               | 250000000
            """)
    void readsAmountsExactly(String to, String coins, Long units) {
        PaymentRequest request = parse(to, coins);

        assertThat(request.recipient()).hasToString(ADDRESS);
        assertThat(request.amount()).isEqualTo(Optional.ofNullable(units).map(Amount::of));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @                                  | 1,000       | could mean 1000 or 1.000
            @                                  | 1.000,5     | no separators
            @                                  | 1 000       | a number of coins
            @                                  | 1e3         | a number of coins
            @                                  | 1 BTC       | a number of coins
            @                                  | 1.000000001 | only 8 decimal places
            @                                  | 0.009       | smallest payment
            @                                  |             | give an amount
            5                                  | @           | address comes first
            dogecoin:@?amount=2                | 3           | the link asks for 2.0
            dogecoin:@?amount=2                | all         | the link asks for 2.0
            dogecoin:@?amount=2,5              |             | the link's amount
            dogecoin:@?amount=2&amount=3       |             | more than one amount
            dogecoin:@?amount=2&req-x=1        |             | requires a feature
            bitcoin:@                          | 1           | bitcoin: link
            1FhQXSvoTPKYTYyMRQws87RaKWpps1wCgy | 1           | another network
            nnuG2og6ZnbkP8QiZ5oRQqTHrPQ5b6gDmC | 1           | another network
            """)
    void refusesWhatCouldBeMisread(String to, String coins, String message) {
        assertThatThrownBy(() -> parse(to, coins))
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aLinksWordsStayOnOneLine() {
        assertThat(parse("dogecoin:@?label=Shop%0AFee:%200", "1").note()).contains("Shop\\u000aFee: 0");
    }

    private static PaymentRequest parse(String to, String coins) {
        return PaymentRequest.parse(DOGE, to.replace("@", ADDRESS), Optional.ofNullable(coins), Optional.empty());
    }
}
