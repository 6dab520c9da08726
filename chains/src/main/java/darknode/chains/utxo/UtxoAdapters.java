package darknode.chains.utxo;

import darknode.base.DecodeException;
import darknode.base.Text;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** The adapters on the class path. */
public final class UtxoAdapters {
    private UtxoAdapters() {}

    /** Ordered by symbol. */
    public static List<UtxoAdapter> all() {
        return ServiceLoader.load(UtxoAdapter.class).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparing(UtxoAdapter::asset))
                .toList();
    }

    /** The adapter for a symbol, or a {@link DecodeException} that lists the known ones. */
    public static UtxoAdapter find(String asset) {
        List<UtxoAdapter> all = all();
        List<UtxoAdapter> found =
                all.stream().filter(adapter -> adapter.asset().equals(asset)).toList();
        if (found.size() > 1) {
            throw new IllegalStateException("several adapters on the class path claim the asset " + asset);
        }
        if (found.isEmpty()) {
            throw new DecodeException("there is no adapter for the asset '" + Text.printable(asset)
                    + "'; the known assets are "
                    + all.stream().map(UtxoAdapter::asset).collect(Collectors.joining(", ")));
        }
        return found.getFirst();
    }
}
