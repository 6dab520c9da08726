package darknode.node.cli;

import darknode.base.Amount;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * A {@link Grid} of amounts in whole coins, with a column for each asset.
 *
 * @param <T> what holds one asset's amounts
 */
final class AmountTable<T> {
    private final List<T> columns;
    private final ToIntFunction<T> decimals;
    private final Grid grid;

    AmountTable(List<T> columns, Function<T, String> asset, ToIntFunction<T> decimals) {
        this.columns = columns;
        this.decimals = decimals;
        this.grid = new Grid().row("", columns.stream().map(asset));
    }

    AmountTable<T> row(String name, Function<T, Amount> amount) {
        grid.row(name, columns.stream().map(column -> amount.apply(column).toCoins(decimals.applyAsInt(column))));
        return this;
    }

    @Override
    public String toString() {
        return grid.toString();
    }
}
