package darknode.chains.account;

import darknode.base.Amount;

/** An offer for one unit of gas, in the native coin's base units. */
public sealed interface GasPrice {
    /** Which kind of offer a chain takes. */
    enum Model {
        LEGACY,
        EIP1559
    }

    record Legacy(Amount price) implements GasPrice {}

    record Eip1559(Amount maximum, Amount tip) implements GasPrice {}
}
