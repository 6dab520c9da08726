package darknode.chains.zcash;

import darknode.chains.utxo.Output;
import java.util.List;
import java.util.OptionalInt;

/** Which parts of a transaction a signature covers. */
record HashType(int code) {
    static final int ALL = 1;
    private static final int NONE = 2;
    private static final int SINGLE = 3;
    private static final int MODE_BITS = 0x1f;
    private static final int ANYONE_CAN_PAY = 0x80;

    boolean coversAllInputs() {
        return (code & ANYONE_CAN_PAY) == 0;
    }

    boolean coversAllOutputs() {
        return (code & MODE_BITS) != NONE && (code & MODE_BITS) != SINGLE;
    }

    List<Output> covered(List<Output> outputs, OptionalInt input) {
        if (coversAllOutputs()) {
            return outputs;
        }
        return input.stream()
                .filter(index -> (code & MODE_BITS) == SINGLE && index < outputs.size())
                .mapToObj(outputs::get)
                .toList();
    }
}
