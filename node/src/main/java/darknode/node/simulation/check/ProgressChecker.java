package darknode.node.simulation.check;

import darknode.chains.utxo.Output;
import darknode.node.simulation.chain.SimulatedCoin;
import java.util.List;
import java.util.stream.Stream;

/** Lists the transfers that have not finished. */
public final class ProgressChecker {
    private ProgressChecker() {}

    public static List<String> unfinished(Facts facts) {
        SimulatedCoin coin = facts.coin();
        List<Output> payouts = facts.payouts(SimulatedCoin.CONFIRMATIONS);
        Stream<String> deposits = facts.deposits().stream()
                .filter(paid -> paid.earns().isPresent())
                .filter(paid -> !facts.gateway().isMinted(paid.nHash())
                        || coin.unspent().containsKey(paid.outpoint()))
                .filter(paid -> coin.knows(paid.outpoint().txid()))
                .map(paid -> coin.asset() + " deposit " + paid.outpoint() + " is not minted and swept");
        Stream<String> burns = facts.burns().stream()
                .filter(burn -> !burn.earns()
                        .map(payouts::contains)
                        .orElseGet(() -> facts.gateway().isRefunded(burn.event().counter())))
                .map(burn -> coin.asset() + " burn " + burn.event().counter() + " is not "
                        + (burn.earns().isPresent() ? "paid" : "refunded"));
        return Stream.concat(deposits, burns).toList();
    }
}
