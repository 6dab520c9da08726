package darknode.chains.evm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.GasPrice;
import darknode.chains.host.Finality;
import darknode.chains.host.HostAdapter;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingTest {
    /** The example in EIP-155. */
    @Test
    void signsALegacyTransaction() {
        Call payment = Call.payment(Account.parse("35".repeat(20)), Amount.of(1_000_000_000_000_000_000L));
        EvmTransaction transaction =
                new EvmTransaction(1, 9, new GasPrice.Legacy(Amount.of(20_000_000_000L)), 21_000, payment);
        Signature signature = new Signature(
                Bytes32.fromHex("28ef61340bd939bc2195fe537567866003e1a15d3c71ff63e1590620aa636276"),
                Bytes32.fromHex("67cbe9d8997f761aecb703304b3800ccf555c9f3dc64214b297fb1966a3b6d83"),
                false);

        assertThat(transaction.digest().toHex())
                .isEqualTo("daf5a779ae972f972197303d7b574746c7ef83eadac0f2791ad23db92e4c8e53");
        assertThat(signature.recover(transaction.digest()))
                .contains(PrivateKey.of(Bytes32.fromHex("46".repeat(32))).publicKey());
        assertThat(transaction.signed(signature).toHex())
                .isEqualTo("f86c098504a817c80082520894" + "35".repeat(20) + "880de0b6b3a76400008025a0" + signature.r()
                        + "a0" + signature.s());
    }

    @ParameterizedTest
    @CsvSource({"LEGACY", "EIP1559"})
    void leavesLeadingZerosOutOfASignature(GasPrice.Model model) {
        GasPrice price = model == GasPrice.Model.LEGACY
                ? new GasPrice.Legacy(Amount.of(1))
                : new GasPrice.Eip1559(Amount.of(2), Amount.of(1));
        EvmTransaction harmony = new EvmTransaction(1_666_600_000, 0, price, 21_000, Call.deployment(Bytes.EMPTY));
        Bytes32 small = Bytes32.of(BigInteger.valueOf(0x1234));

        assertThat(harmony.signed(new Signature(small, small, true)).toHex())
                .endsWith((model == GasPrice.Model.LEGACY ? "84c6ac98a4" : "c001") + "821234821234");
    }

    @Test
    void encodesAndReadsAbiValues() {
        Account account = Account.parse("11".repeat(20));
        Bytes encoded = Abi.encode(account, "é", 7);

        assertThat(Abi.selector("transfer(address,uint256)").toHex()).isEqualTo("a9059cbb");
        assertThat(encoded.toHex())
                .isEqualTo("00".repeat(12) + "11".repeat(20) + "%064x%064x%064x".formatted(96, 7, 2) + "c3a9"
                        + "00".repeat(30));
        AbiReader in = new AbiReader(encoded);
        assertThat(List.of(in.account(), in.text(), in.number())).containsExactly(account, "é", 7L);
    }

    @Test
    void putsRevertsIntoPrintableWords() {
        assertThat(Reverts.explain(Abi.call("Error(string)", "no\nway"))).isEqualTo(Text.printable("no\nway"));
        assertThat(Reverts.explain(Abi.call("Panic(uint256)", 17))).endsWith("panic code 17");
        assertThat(Reverts.explain(Bytes.fromHex("01020304"))).endsWith("the error 0x01020304");
        assertThat(Reverts.explain(Abi.selector("Error(string)"))).contains("malformed");
        assertThat(Reverts.explain(Bytes.EMPTY)).contains("no reason");
    }

    @Test
    void readsFinalityRules() {
        assertThat(Finality.parse("finalized")).isEqualTo(new Finality.Tag()).hasToString("finalized");
        assertThat(Finality.parse("12")).isEqualTo(new Finality.Depth(12)).hasToString("12");
        for (String bad : List.of("", "safe", "-1", "1025")) {
            assertThatThrownBy(() -> Finality.parse(bad)).isInstanceOf(DecodeException.class);
        }
    }

    @Test
    void findsTheAdapterByItsFamily() {
        assertThat(HostAdapter.find("evm")).isInstanceOf(EvmAdapter.class);
        assertThatThrownBy(() -> HostAdapter.find("move")).hasMessageContaining("no adapter");
    }
}
