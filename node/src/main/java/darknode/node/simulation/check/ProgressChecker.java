package darknode.node.simulation.check;

import darknode.chains.account.Account;
import darknode.chains.utxo.Output;
import darknode.contracts.RegistryState;
import darknode.node.simulation.chain.SimulatedCoin;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Lists the transfers and handovers that have not finished. */
public final class ProgressChecker {
    private ProgressChecker() {}

    public static List<String> unfinished(Facts facts) {
        List<Output> payouts = facts.payouts(SimulatedCoin.CONFIRMATIONS);
        return Stream.concat(
                        facts instanceof CoinFacts coin ? unfinishedDeposits(coin) : Stream.empty(),
                        facts.burns().stream()
                                .flatMap(burn -> owed(burn, payouts).map(what -> burn + " is not " + what).stream()))
                .toList();
    }

    /** What still rests on another key than the current ones. */
    public static List<String> unmoved(Facts facts, RegistryState state) {
        List<String> open = new ArrayList<>();
        if (facts instanceof CoinFacts known && isUnderRetiredKey(known, state)) {
            open.add("the " + facts.asset() + " vault is under a retired key");
        }
        Account current = Account.of(state.groupKeys().getFirst());
        facts.gateways().stream()
                .filter(gateway -> !gateway.authority().equals(current))
                .forEach(gateway -> open.add(gateway + " does not obey the current key"));
        return open;
    }

    private static Stream<String> unfinishedDeposits(CoinFacts facts) {
        SimulatedCoin coin = facts.coin();
        return facts.deposits().stream()
                .filter(paid -> !facts.isMinted(paid) || coin.unspent().containsKey(paid.outpoint()))
                .filter(paid -> coin.knows(paid.outpoint().txid()) && !facts.isGone(paid))
                .filter(paid ->
                        facts.earns(paid).isPresent() || paid.gateway().refund().isPresent())
                .map(paid ->
                        coin.asset() + " deposit " + paid.outpoint() + " is neither minted and swept nor taken back");
    }

    private static Optional<String> owed(Burned burn, List<Output> payouts) {
        return switch (burn.due()) {
            case Burned.Due.Payout(Output output) -> Optional.of("paid").filter(_ -> !payouts.contains(output));
            case Burned.Due.Move _ -> Optional.of("moved").filter(_ -> !burn.hasArrived());
            case Burned.Due.Refund _ -> Optional.of("refunded").filter(_ -> !burn.isRefunded());
        };
    }

    private static boolean isUnderRetiredKey(CoinFacts facts, RegistryState state) {
        return !facts.heldUnder(facts.vaults(state).stream().skip(1).toList()).isEmpty();
    }
}
