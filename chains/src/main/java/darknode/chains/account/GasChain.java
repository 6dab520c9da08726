package darknode.chains.account;

/** What a transaction will cost. */
public interface GasChain {
    GasPrice gasPrice();

    /**
     * The gas that a call needs in the latest state.
     *
     * @throws Reverted if the call would be refused
     */
    long estimateGas(Account from, Call call);
}
