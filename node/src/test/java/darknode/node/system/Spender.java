package darknode.node.system;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import java.util.List;
import org.bitcoinj.base.Coin;
import org.bitcoinj.base.Sha256Hash;
import org.bitcoinj.core.Transaction;
import org.bitcoinj.core.TransactionOutPoint;
import org.bitcoinj.crypto.ECKey;
import org.bitcoinj.script.Script;
import org.bitcoinj.script.ScriptBuilder;

/** One mined coin, which can be spent in rival ways by transactions that do not invite replacement. */
final class Spender {
    private static final Amount FEE = Amount.of(20_000);

    private final User user;
    private final ECKey key = new ECKey();
    private final Script script = ScriptBuilder.createP2PKHOutputScript(key);
    private final Amount amount;
    private final Outpoint coin;

    Spender(User user, Amount amount) {
        this.user = user;
        this.amount = amount;
        coin = user.traveller()
                .faucet()
                .pay(List.of(new Output(amount.plus(FEE), Bytes.of(script.program()))))
                .getFirst();
        user.mine(1);
    }

    /** The raw transaction, in hex. */
    String sign(String address) {
        Transaction transaction = new Transaction();
        transaction.addOutput(
                Coin.valueOf(amount.toLong()),
                Script.parse(user.traveller()
                        .origin()
                        .address(address)
                        .orElseThrow()
                        .script()
                        .toArray()));
        transaction.addSignedInput(
                new TransactionOutPoint(
                        coin.index(), Sha256Hash.wrap(coin.txid().toArray())),
                script,
                Coin.valueOf(amount.plus(FEE).toLong()),
                key);
        return Bytes.of(transaction.serialize()).toHex();
    }

    void pay(String address) {
        user.bridge().rpc(user.asset()).call("sendrawtransaction", sign(address));
    }
}
