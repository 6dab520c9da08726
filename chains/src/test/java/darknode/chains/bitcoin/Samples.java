package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.Network;
import darknode.chains.dogecoin.Dogecoin;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import java.util.stream.Gatherers;
import org.bitcoinj.base.Sha256Hash;

/** Blocks and transactions spelled out in hexadecimal, without the code under test. */
public final class Samples {
    static final UtxoRules BITCOIN = new Bitcoin().rules(Network.MAINNET);
    static final UtxoRules DOGECOIN = new Dogecoin().rules(Network.MAINNET);

    public static final String PLAIN_VERSION = "04006200";
    static final String MERGED_VERSION = "04016200";

    public static final String COINBASE = transaction("01" + input("00".repeat(32), "ffffffff") + "01" + output(50));

    /** A parent coinbase, its block's hash, branches of two hashes and of one, and the parent's header. */
    static final String AUX_POW = auxPow(COINBASE);

    private Samples() {}

    static String auxPow(String parentCoinbase) {
        return parentCoinbase + "aa".repeat(32) + "02" + "bb".repeat(64) + "00000000" + "01" + "cc".repeat(32)
                + "01000000" + "dd".repeat(80);
    }

    /** Spends output 2 of the transaction whose displayed txid is the number 1. */
    public static String payment(long value) {
        return transaction("01" + input("01" + "00".repeat(31), "02000000") + "01" + output(value));
    }

    static String withWitness(String transaction, String witness) {
        int lockTime = transaction.length() - 8;
        return transaction.substring(0, 8) + "0001" + transaction.substring(8, lockTime) + witness
                + transaction.substring(lockTime);
    }

    public static String transaction(String inputsAndOutputs) {
        return "01000000" + inputsAndOutputs + "00000000";
    }

    public static String input(String txid, String index) {
        return txid + index + "025151" + "ffffffff";
    }

    public static String output(long value) {
        return "%016x".formatted(Long.reverseBytes(value)) + "0151";
    }

    /** Its parent is the hash 7, and its time the last that a header can hold. */
    public static String header(String version, List<String> transactions) {
        return version + "07" + "00".repeat(31)
                + merkleRoot(transactions.stream().map(Samples::hash).toList()) + "ffffffff" + "ffff7f20" + "00000000";
    }

    public static Bytes block(String header, List<String> transactions) {
        return Bytes.fromHex(header + "%02x".formatted(transactions.size()) + String.join("", transactions));
    }

    public static Bytes block(String... transactions) {
        return block(header(PLAIN_VERSION, List.of(transactions)), List.of(transactions));
    }

    public static Bytes32 id(String serialised) {
        return Bytes32.fromHex(hash(serialised)).reversed();
    }

    private static String merkleRoot(List<String> level) {
        if (level.size() == 1) {
            return level.getFirst();
        }
        return merkleRoot(level.stream()
                .gather(Gatherers.windowFixed(2))
                .map(pair -> hash(pair.getFirst() + pair.getLast()))
                .toList());
    }

    private static String hash(String hex) {
        return Bytes.of(Sha256Hash.hashTwice(Bytes.fromHex(hex).toArray())).toHex();
    }
}
