package darknode.chains.utxo;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/**
 * A block's transactions, already checked and outlined, of which each is decoded whenever it is asked for. An adapter may
 * return any other list instead.
 */
public final class LazyTransactions extends AbstractList<Transaction> implements RandomAccess {
    private final int size;
    private final Outline outline;
    private final IntFunction<Transaction> decoder;

    /** The decoder must not fail, whichever thread calls it. */
    public LazyTransactions(int size, Outline outline, IntFunction<Transaction> decoder) {
        this.size = size;
        this.outline = outline;
        this.decoder = decoder;
    }

    @Override
    public Transaction get(int place) {
        return decoder.apply(Objects.checkIndex(place, size));
    }

    @Override
    public int size() {
        return size;
    }

    Outline outline() {
        return outline;
    }
}
