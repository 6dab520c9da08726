package darknode.contracts;

/** The DarknodeRegistry as of the newest final block. */
public interface RegistryReader {
    /**
     * Reads everything at one final block, cheaply when nothing has changed.
     *
     * @throws darknode.chains.ChainException also while the contract's deployment is not final
     */
    RegistryState read();
}
