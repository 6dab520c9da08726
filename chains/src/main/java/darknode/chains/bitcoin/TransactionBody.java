package darknode.chains.bitcoin;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import java.util.List;

/**
 * The inputs and outputs of a transaction, which every relative of Bitcoin writes in the same way.
 *
 * @param start where they begin in the reader's input
 * @param end where they end
 */
public record TransactionBody(List<Input> inputs, List<Output> outputs, int start, int end) {
    static final int MIN_INPUT_SIZE = 41;
    static final int MIN_OUTPUT_SIZE = 9;
    private static final Outpoint MINED = new Outpoint(Bytes32.ZERO, -1);

    /** An input without its script. */
    public record Input(Outpoint outpoint, int sequence) {}

    public static TransactionBody read(WireReader in) {
        int start = in.position();
        List<Input> inputs = readInputs(in);
        List<Output> outputs = readOutputs(in);
        return new TransactionBody(inputs, outputs, start, in.position());
    }

    public TransactionBody requireInputs() {
        if (inputs.isEmpty()) {
            throw new DecodeException("a transaction has no inputs");
        }
        return this;
    }

    public void skipWitnesses(WireReader in) {
        if (!in.skipWitnesses(inputs.size())) {
            throw new DecodeException("a transaction announces witnesses and has none");
        }
    }

    /** The txid of a transaction that began at this position: it covers the version, this body and the lock time. */
    public Bytes32 readLockTimeAndHash(WireReader in, int version) {
        int lockTime = in.position();
        in.skip(Integer.BYTES);
        return in.include(version, version + Integer.BYTES)
                .include(start, end)
                .include(lockTime, in.position())
                .finishHash();
    }

    public Transaction named(Bytes32 txid) {
        if (inputs.size() == 1 && inputs.getFirst().outpoint().equals(MINED)) {
            return new Transaction(txid, List.of(), outputs, Transaction.Kind.COINBASE);
        }
        Outpoint[] spent = new Outpoint[inputs.size()];
        for (int i = 0; i < spent.length; i++) {
            spent[i] = inputs.get(i).outpoint();
            if (spent[i].index() < 0) {
                throw new DecodeException("an input names an output that cannot exist");
            }
        }
        return new Transaction(txid, List.of(spent), outputs, Transaction.Kind.ORDINARY);
    }

    private static List<Input> readInputs(WireReader in) {
        Input[] inputs = new Input[in.count(MIN_INPUT_SIZE)];
        for (int i = 0; i < inputs.length; i++) {
            Outpoint spent = new Outpoint(in.hash(), in.int32());
            in.skipSized();
            inputs[i] = new Input(spent, in.int32());
        }
        return List.of(inputs);
    }

    private static List<Output> readOutputs(WireReader in) {
        Output[] outputs = new Output[in.count(MIN_OUTPUT_SIZE)];
        for (int i = 0; i < outputs.length; i++) {
            long value = in.int64();
            if (value < 0) {
                throw new DecodeException("an output has a negative value");
            }
            outputs[i] = new Output(Amount.of(value), in.sized());
        }
        return List.of(outputs);
    }
}
