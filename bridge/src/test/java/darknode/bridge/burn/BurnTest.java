package darknode.bridge.burn;

import static darknode.bridge.Samples.BITCOIN;
import static darknode.bridge.Samples.KEY;
import static darknode.bridge.Samples.TERMS;
import static darknode.bridge.Samples.USER;
import static darknode.bridge.Samples.address;
import static darknode.bridge.Samples.burn;
import static darknode.bridge.Samples.gateway;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.utxo.Lock;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BurnTest {
    private static final Address PAYEE = address(new Lock.Key(KEY.publicKey()));
    private static final long FEE = 1000 + 546 + 1;

    @ParameterizedTest
    @ValueSource(strings = {"", "Bitcoin"})
    void aPayableBurnIsPaidLessTheFee(String chain) {
        assertThat(fate(PAYEE.text(), chain, 50_000)).isEqualTo(new Fate.Pay(PAYEE, Amount.of(50_000 - FEE)));
    }

    @Test
    void theSmallestPayoutIsTheDustLimit() {
        assertThat(fate(PAYEE.text(), "", FEE + 546)).isEqualTo(new Fate.Pay(PAYEE, Amount.of(546)));
        assertRefunded(fate(PAYEE.text(), "", FEE + 545), "below 2093");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "garbage", "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4"})
    void aRecipientThatIsNoAddressOfThisNetworkIsRefunded(String to) {
        assertRefunded(fate(to, "", 50_000), "not a Bitcoin address");
    }

    @Test
    void aRecipientThatIsNotTextIsRefunded() {
        assertRefunded(
                burn(Bytes.fromHex("ff00fe"), "", 50_000, Optional.of(USER))
                        .fate(TERMS, Optional.of(BITCOIN.addresses())),
                "not text");
    }

    @Test
    void theScheduleAloneSaysWhichAddressTypesArePaid() {
        assertRefunded(fate(address(gateway().lock()).text(), "", 50_000), "P2SH addresses are not paid");
    }

    @Test
    void anotherDestinationIsRefunded() {
        assertRefunded(fate(PAYEE.text(), "Dogecoin", 50_000), "other than Bitcoin");
    }

    @Test
    void withNobodyToRefundItIsHeld() {
        assertThat(burn(Bytes.EMPTY, "", 50_000, Optional.empty()).fate(TERMS, Optional.of(BITCOIN.addresses())))
                .isInstanceOf(Fate.Hold.class);
    }

    @Test
    void aRefundIsGoodForOneChainAndOneGateway() {
        Burn burn = burn(Bytes.EMPTY, "", 50_000, Optional.of(USER));
        Fate.Refund refund = new Fate.Refund(USER, "");
        assertThat(List.of(
                        burn.refundHash(1, USER, refund),
                        burn.refundHash(2, USER, refund),
                        burn.refundHash(1, Account.ZERO, refund)))
                .doesNotHaveDuplicates();
    }

    private static Fate fate(String to, String chain, long amount) {
        return burn(Bytes.utf8(to), chain, amount, Optional.of(USER)).fate(TERMS, Optional.of(BITCOIN.addresses()));
    }

    private static void assertRefunded(Fate fate, String reason) {
        assertThat(fate).isInstanceOfSatisfying(Fate.Refund.class, refund -> {
            assertThat(refund.to()).isEqualTo(USER);
            assertThat(refund.reason()).contains(reason);
        });
    }
}
