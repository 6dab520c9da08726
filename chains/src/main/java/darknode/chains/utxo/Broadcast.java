package darknode.chains.utxo;

/** A node's answer to a transaction, with its own words in {@code detail}. */
public record Broadcast(Outcome outcome, String detail) {
    public enum Outcome {
        /** It is in the mempool or in a block. */
        ACCEPTED,
        /** An input is unknown or spent. This does not show that the transaction failed: it may have been mined. */
        MISSING_INPUTS,
        /** The mempool keeps a rival, or its policy refuses this one. */
        REFUSED
    }

    public boolean isAccepted() {
        return outcome == Outcome.ACCEPTED;
    }
}
