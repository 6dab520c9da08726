package darknode.bridge.mint;

import static darknode.bridge.Samples.BITCOIN;
import static darknode.bridge.Samples.KEY;
import static darknode.bridge.Samples.USER;
import static darknode.bridge.Samples.hash;
import static darknode.bridge.Samples.outpoint;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Fuzz;
import darknode.bridge.vault.Memo;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PurposeTest {
    private static final Bytes32 NETWORK = new Bytes32(Bytes.fromHex("a1b2c3d4" + "ee".repeat(28)));
    private static final Purpose.Mint MINT = new Purpose.Mint("Ethereum", USER);
    private static final Output GOOD = note(MINT.encode(NETWORK));
    private static final Output PAYMENT = new Output(Amount.of(9000), BITCOIN.script(new Lock.Key(KEY.publicKey())));
    private static final Output FOREIGN = note(Bytes.utf8("hello"));
    private static final Output MEMO = note(new Memo(Amount.of(5), List.of()).encode());

    @Test
    void aMintIsTheMagicTheOperationTheHostAndTheRecipient() {
        assertThat(MINT.encode(NETWORK).toHex())
                .isEqualTo(
                        "a1b2c3d4" + "01" + "08457468657265756d" + USER.bytes().toHex());
        assertThat(of(PAYMENT, GOOD)).isEqualTo(MINT);
    }

    @Test
    void theLongestHostNameFits() {
        Purpose.Mint longest = new Purpose.Mint("H".repeat(32), USER);

        assertThat(of(PAYMENT, note(longest.encode(NETWORK)))).isEqualTo(longest);
    }

    @Test
    void oneNoteSpeaksForEveryOutputWhereverItStandsAndWhateverElseIsSaid() {
        assertThat(of(GOOD, PAYMENT, PAYMENT)).isEqualTo(MINT);
        assertThat(of(FOREIGN, PAYMENT, GOOD, MEMO)).isEqualTo(MINT);
    }

    @Test
    void twoNotesAreMalformedEvenIfTheyAgreeOrOneIsBroken() {
        assertMalformed(of(PAYMENT, GOOD, GOOD), "has 2 OP_RETURNs");
        assertMalformed(of(PAYMENT, GOOD, note(Purpose.Mint.magic(NETWORK))), "has 2 OP_RETURNs");
    }

    @Test
    void aPlainPaymentAndTheVaultsOwnPayoutAreDonations() {
        assertThat(of(PAYMENT)).isEqualTo(new Purpose.Donation());
        assertThat(of(PAYMENT, MEMO, PAYMENT)).isEqualTo(new Purpose.Donation());
    }

    @ParameterizedTest
    @EnumSource(names = {"COINBASE", "PEG_OUT"})
    void aTransactionThatOthersCanAddToNamesNoRecipient(Transaction.Kind kind) {
        Transaction transaction = new Transaction(hash(1), List.of(), List.of(PAYMENT, GOOD), kind);

        assertThat(Purpose.of(transaction, NETWORK, BITCOIN)).isEqualTo(new Purpose.Donation());
    }

    // TO stands for a good recipient.
    @ParameterizedTest
    @CsvSource({
        "'', network's magic",
        "a1b2c3, network's magic",
        "a1b2c3d5 01 0141 TO, network's magic",
        "a1b2c3d4 00 0141 TO, operation 0 is unknown",
        "a1b2c3d4 02 0141 TO, operation 2 is unknown",
        "a1b2c3d4 01 00 TO, letters and digits",
        "a1b2c3d4 01 0120 TO, letters and digits",
        "a1b2c3d4 01 01ff TO, is malformed",
        "a1b2c3d4 01 810041 TO, is malformed",
        "a1b2c3d4 01 21414141414141414141414141414141414141414141414141414141414141414141 TO, is malformed",
        "a1b2c3d4 01 0141 TO 00, is malformed",
        "a1b2c3d4 01 0141 0000000000000000000000000000000000000000, zero address"
    })
    void malformedDataSaysWhy(String data, String reason) {
        Bytes bytes = Bytes.fromHex(data.replace("TO", USER.bytes().toHex()).replace(" ", ""));

        assertMalformed(of(PAYMENT, note(bytes)), reason);
    }

    @Test
    void noPartOfAGoodNoteIsGood() {
        Bytes whole = MINT.encode(NETWORK);
        for (int size = 0; size < whole.size(); size++) {
            assertThat(of(PAYMENT, note(whole.slice(0, size)))).isInstanceOf(Purpose.Malformed.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"6a", "6a51", "6a4c22DATA", "6a22DATA00", "6a0022DATA", "6a23DATA", "6a4d2200DATA"})
    void anythingButOneShortestPushIsMalformed(String script) {
        Bytes bytes = Bytes.fromHex(script.replace("DATA", MINT.encode(NETWORK).toHex()));

        assertMalformed(of(PAYMENT, new Output(Amount.ZERO, bytes)), "single push");
    }

    @Test
    void damagedDataNeverThrowsAndNoMintHasTwoSpellings() {
        RandomGenerator random = new SplittableRandom(1);
        for (int round = 0; round < 3000; round++) {
            Bytes damaged = Fuzz.damage(MINT.encode(NETWORK), random);
            Bytes data = damaged.slice(0, Math.min(80, damaged.size()));
            switch (of(PAYMENT, note(data))) {
                case Purpose.Mint mint -> assertThat(mint.encode(NETWORK)).isEqualTo(data);
                case Purpose other -> assertThat(other).isInstanceOf(Purpose.Malformed.class);
            }
        }
    }

    private static Output note(Bytes data) {
        return new Output(Amount.ZERO, BITCOIN.dataScript(data));
    }

    private static Purpose of(Output... outputs) {
        return Purpose.of(new Transaction(hash(1), List.of(outpoint(2)), List.of(outputs)), NETWORK, BITCOIN);
    }

    private static void assertMalformed(Purpose purpose, String reason) {
        assertThat(purpose)
                .isInstanceOfSatisfying(
                        Purpose.Malformed.class,
                        malformed -> assertThat(malformed.reason()).contains(reason));
    }
}
