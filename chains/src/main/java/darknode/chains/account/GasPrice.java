package darknode.chains.account;

import darknode.base.Amount;
import darknode.base.DecodeException;
import java.util.Arrays;
import java.util.Locale;

/** An offer for one unit of gas, in the native coin's base units. */
public sealed interface GasPrice {
    /** Which kind of offer a chain takes. */
    enum Model {
        LEGACY,
        EIP1559;

        public static Model parse(String name) {
            return Arrays.stream(values())
                    .filter(model -> model.toString().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new DecodeException("the gas model must be legacy or eip1559"));
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    record Legacy(Amount price) implements GasPrice {}

    record Eip1559(Amount maximum, Amount tip) implements GasPrice {}
}
