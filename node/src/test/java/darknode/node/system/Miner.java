package darknode.node.system;

import darknode.base.Bytes;
import darknode.base.curve.PrivateKey;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.UtxoRules;
import java.security.SecureRandom;
import java.util.List;
import java.util.stream.IntStream;

/** Mines chosen transactions only, which Dogecoin Core cannot. */
final class Miner {
    private Miner() {}

    static void mineEmpty(User user, int blocks) {
        IntStream.range(0, blocks).forEach(_ -> mineOnly(user, List.of()));
    }

    static void mineOnly(User user, List<String> rawTransactions) {
        // A stand-in has a segwit prefix of its own, but the same for P2PKH.
        UtxoRules rules = user.traveller().origin().rules();
        Bytes script = rules.script(
                new Lock.LegacyKey(PrivateKey.random(new SecureRandom()).publicKey()));
        user.bridge()
                .rpc(user.asset())
                .call(
                        "generateblock",
                        rules.addresses().ofScript(script).orElseThrow().text(),
                        rawTransactions);
    }
}
