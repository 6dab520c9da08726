package darknode.node.simulation.chain;

import darknode.base.Bytes;
import darknode.base.Height;
import darknode.chains.utxo.Output;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.bitcoinj.base.Coin;
import org.bitcoinj.core.Transaction;
import org.bitcoinj.core.TransactionInput;
import org.bitcoinj.script.Script;
import org.bitcoinj.script.ScriptException;
import org.bitcoinj.script.ScriptOpCodes;

/**
 * Judges raw transactions with bitcoinj's script engine and its own ECDSA, which the signing code does not use. That
 * engine lets anybody spend P2WSH and Taproot, so {@link Witnesses} judges those.
 */
final class Scripts {
    private Scripts() {}

    static int virtualSize(Bytes raw) {
        return parse(raw).getVsize();
    }

    static boolean signalsReplacement(Bytes raw) {
        return parse(raw).isOptInFullRBF();
    }

    /** Why a transaction may not spend these outputs, given in the order of its inputs. */
    static Optional<String> fault(Bytes raw, List<Output> spent) {
        Transaction transaction = parse(raw);
        Witnesses witnesses = new Witnesses(transaction, spent);
        try {
            for (int index = 0; index < spent.size(); index++) {
                witnesses.check(index);
                TransactionInput input = transaction.getInput(index);
                Output output = spent.get(index);
                input.getScriptSig()
                        .correctlySpends(
                                transaction,
                                index,
                                input.getWitness(),
                                Coin.valueOf(output.value().toLong()),
                                Script.parse(output.script().toArray()),
                                Script.ALL_VERIFY_FLAGS);
            }
            return Optional.empty();
        } catch (ScriptException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** The lowest block that may hold a transaction, given the block of each input (BIP68 and the lock time). */
    static long firstHeight(Bytes raw, List<Height> inputsMined) {
        Transaction transaction = parse(raw);
        long first = transaction.isTimeLocked() ? transaction.lockTime().rawValue() + 1 : 0;
        for (int index = 0; index < inputsMined.size(); index++) {
            first = Math.max(first, inputsMined.get(index).value() + Witnesses.delay(transaction, index));
        }
        return first;
    }

    /** The same payment under another txid, as any miner can make it: a legacy signature is pushed the long way. */
    static Optional<Bytes> malleate(Bytes raw) {
        Transaction transaction = parse(raw);
        for (int index = 0; index < transaction.getInputs().size(); index++) {
            byte[] script = transaction.getInput(index).getScriptBytes();
            if (script.length > 0 && script[0] != ScriptOpCodes.OP_PUSHDATA1) {
                Bytes longer = Bytes.concat(Bytes.of(new byte[] {ScriptOpCodes.OP_PUSHDATA1}), Bytes.of(script));
                transaction.replaceInput(index, transaction.getInput(index).withScriptBytes(longer.toArray()));
                return Optional.of(Bytes.of(transaction.serialize()));
            }
        }
        return Optional.empty();
    }

    private static Transaction parse(Bytes raw) {
        return Transaction.read(ByteBuffer.wrap(raw.toArray()));
    }
}
