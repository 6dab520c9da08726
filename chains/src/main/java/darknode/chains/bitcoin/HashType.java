package darknode.chains.bitcoin;

import darknode.chains.utxo.Output;
import java.util.List;
import java.util.OptionalInt;

/** Which parts of a transaction a signature covers. */
public record HashType(int code) {
    public static final int ALL = 1;
    private static final int NONE = 2;
    private static final int SINGLE = 3;
    private static final int MODE_BITS = 0x1f;
    private static final int ANYONE_CAN_PAY = 0x80;

    public boolean coversAllInputs() {
        return (code & ANYONE_CAN_PAY) == 0;
    }

    public boolean coversAllOutputs() {
        return (code & MODE_BITS) != NONE && !coversOwnOutput();
    }

    /** Whether it covers only the output in the signed input's place. */
    boolean coversOwnOutput() {
        return (code & MODE_BITS) == SINGLE;
    }

    public List<Output> covered(List<Output> outputs, OptionalInt input) {
        if (coversAllOutputs()) {
            return outputs;
        }
        return input.stream()
                .filter(index -> coversOwnOutput() && index < outputs.size())
                .mapToObj(outputs::get)
                .toList();
    }
}
