package darknode.chains.account;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.Keys;

class AccountTest {
    @Test
    void spellsTheChecksumAsWeb3jDoes() {
        Random random = new Random(1);
        byte[] address = new byte[Account.SIZE];
        for (int round = 0; round < 200; round++) {
            String digits = Bytes.of(address).toHex();
            assertThat(Account.parse(digits)).hasToString(Keys.toChecksumAddress(digits));
            random.nextBytes(address);
        }
    }
}
