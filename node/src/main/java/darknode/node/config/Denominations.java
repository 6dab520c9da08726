package darknode.node.config;

import darknode.base.DecodeException;
import darknode.chains.utxo.UtxoAdapter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The decimals of the assets that a configuration names. It may be read before there is a manifest. */
final class Denominations {
    private final Set<String> coins;
    private final Adapters adapters;
    private final Supplier<Optional<Manifest>> manifest;

    private Denominations(Set<String> coins, Adapters adapters, Supplier<Optional<Manifest>> manifest) {
        this.coins = coins;
        this.adapters = adapters;
        this.manifest = manifest;
    }

    /** The manifest has the last word. This is what a node runs with. */
    static Denominations of(Manifest manifest, Adapters adapters) {
        return new Denominations(Set.of(), adapters, () -> Optional.of(manifest));
    }

    /** Opens the manifest only for what the configuration cannot say, so that a damaged one stops few commands. */
    static Denominations of(Set<String> coins, Adapters adapters, Path manifestFile) {
        return new Denominations(
                coins,
                adapters,
                () -> Optional.of(manifestFile).filter(Files::exists).map(Manifest::read));
    }

    /** Throws a {@link DecodeException} for an unknown symbol. */
    int decimals(String symbol) {
        Optional<Integer> own = adapters.lookUp(symbol).map(UtxoAdapter::decimals);
        if (own.isPresent() && coins.contains(symbol)) {
            return own.get();
        }
        Optional<Manifest> known = manifest.get();
        return known.filter(found -> found.symbols().contains(symbol))
                .map(found -> found.decimals(symbol))
                .or(() -> own)
                .orElseThrow(
                        () -> new DecodeException(
                                known.map(found -> "is not in the manifest; "
                                                + Suggestions.forName(symbol, found.symbols()))
                                        .orElse(
                                                "is no known coin. A token's decimals are in the manifest, so set its limits once you have that")));
    }
}
