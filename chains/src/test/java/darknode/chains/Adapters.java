package darknode.chains;

import darknode.base.Amount;
import darknode.chains.fork.ForkTable;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.RelayPolicy;
import darknode.chains.utxo.UtxoAdapter;
import java.time.Duration;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** Every adapter on the class path, and two forks that only a table describes. */
final class Adapters {
    private Adapters() {}

    static Stream<Named<UtxoAdapter>> all() {
        return Stream.concat(
                        ServiceLoader.load(UtxoAdapter.class).stream().map(ServiceLoader.Provider::get),
                        Stream.of(fork("OLD", 6, Optional.empty()), fork("NEW", 8, Optional.of("new"))))
                .map(adapter -> Named.of(adapter.asset(), adapter));
    }

    private static UtxoAdapter fork(String asset, int decimals, Optional<String> segwit) {
        FeeRate rate = new FeeRate(1000);
        RelayPolicy policy = new RelayPolicy(rate, segwit.map(_ -> rate), Amount.of(546), 100_000, 100);
        return new ForkTable(
                        asset,
                        asset + "coin",
                        decimals,
                        MockCoinNode.GENESIS,
                        55,
                        117,
                        segwit,
                        policy,
                        Duration.ofHours(1))
                .adapter();
    }
}
