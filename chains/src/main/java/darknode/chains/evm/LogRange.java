package darknode.chains.evm;

/** How many blocks to ask for at once. Providers word their limits in many ways, so any error halves it. */
final class LogRange {
    private final int maximum;
    private int blocks;

    LogRange(int maximum) {
        this.maximum = maximum;
        this.blocks = maximum;
    }

    synchronized int blocks() {
        return blocks;
    }

    synchronized void failedWith(long triedBlocks) {
        blocks = Math.clamp(triedBlocks / 2, 1, blocks);
    }

    /** Grows more slowly than it shrinks, so that most queries stay under a provider's limit. */
    synchronized void succeeded() {
        blocks = Math.clamp(blocks + 1L + blocks / 4, 1, maximum);
    }
}
