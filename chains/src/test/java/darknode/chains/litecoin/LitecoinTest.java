package darknode.chains.litecoin;

import static darknode.chains.bitcoin.Samples.COINBASE;
import static darknode.chains.bitcoin.Samples.PLAIN_VERSION;
import static darknode.chains.bitcoin.Samples.block;
import static darknode.chains.bitcoin.Samples.header;
import static darknode.chains.bitcoin.Samples.id;
import static darknode.chains.bitcoin.Samples.input;
import static darknode.chains.bitcoin.Samples.output;
import static darknode.chains.bitcoin.Samples.payment;
import static darknode.chains.bitcoin.Samples.transaction;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Fuzz;
import darknode.chains.MockCoinNode;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.Transaction.Kind;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import org.bitcoinj.base.Base58;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LitecoinTest {
    private static final UtxoRules RULES = new Litecoin().rules(Network.MAINNET);
    private static final String HOG_EX = transaction("01" + input("ab".repeat(32), "00000000") + "02"
            + "0900000000000000" + "225820" + "cd".repeat(32) + output(7));

    @Test
    void theLastTransactionOfAnMwebBlockHoldsItsPegOuts() {
        List<String> hashed = List.of(COINBASE, payment(5), HOG_EX);
        String header = header(PLAIN_VERSION, hashed);
        Bytes raw = block(header, List.of(COINBASE, payment(5), flagged(HOG_EX, "08", "00") + "01" + "ee".repeat(150)));

        Block block = RULES.decodeBlock(raw);

        assertThat(block.transactions())
                .map(Transaction::kind)
                .containsExactly(Kind.COINBASE, Kind.ORDINARY, Kind.PEG_OUT);
        assertThat(block.transactions().getLast().txid()).isEqualTo(id(HOG_EX));
        assertThat(RULES.policy().maturity(Kind.PEG_OUT)).isEqualTo(6);
        assertThat(RULES.decodeBlock(block(header, hashed)))
                .as("from a node that hides MWEB")
                .isEqualTo(block);
        Fuzz.decoder(raw, RULES::decodeBlock);
    }

    @Test
    void nothingMayFollowABlockWithoutMwebAndNoOtherFlagIsKnown() {
        assertThatThrownBy(() -> RULES.decodeBlock(Bytes.concat(block(COINBASE, payment(5)), Bytes.fromHex("01"))))
                .hasMessageContaining("follow the end");
        assertThatThrownBy(() -> RULES.decodeTransaction(Bytes.fromHex(flagged(payment(5), "04", ""))))
                .hasMessageContaining("unknown flag 4");
    }

    @Test
    void theMempoolShowsAPegInAndPassesOverWhatLiesWithinMweb() {
        String mweb = "01" + "ee".repeat(300);
        try (MockCoinNode mock = new MockCoinNode(new Litecoin());
                MempoolReader mempool = mock.mempool()) {
            mock.addToMempool(id(payment(5)), Bytes.fromHex(flagged(payment(5), "09", "010151" + mweb)));
            mock.addToMempool(Bytes32.ZERO, Bytes.fromHex(flagged(transaction("0000"), "08", mweb)));

            assertThat(mempool.transaction(id(payment(5))))
                    .contains(RULES.decodeTransaction(Bytes.fromHex(payment(5))));
            assertThat(mempool.transaction(Bytes32.ZERO)).isEmpty();
        }
    }

    @Test
    void bothScriptPrefixesArePaidAndLitecoinsOwnIsWritten() {
        Address own = RULES.addresses().parse(Base58.encodeChecked(50, new byte[20]));
        Address old = RULES.addresses().parse(Base58.encodeChecked(5, new byte[20]));

        assertThat(old.script()).isEqualTo(own.script());
        assertThat(old.decoded().get(0)).isEqualTo(5);
        assertThat(RULES.addresses().ofScript(old.script())).contains(own);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ltcmweb1", "tmweb1", "LTCMWEB1"})
    void anMwebAddressIsRefusedForThatReason(String start) {
        assertThatThrownBy(() -> RULES.addresses().parse(start + "q".repeat(113)))
                .hasMessageContaining("is in MWEB");
    }

    private static String flagged(String transaction, String flags, String beforeLockTime) {
        int lockTime = transaction.length() - 8;
        return transaction.substring(0, 8) + "00" + flags + transaction.substring(8, lockTime) + beforeLockTime
                + transaction.substring(lockTime);
    }
}
