package darknode.node.simulation.check;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.chains.account.Account;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Output;
import darknode.node.simulation.chain.SimulatedCoin;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lists the transfers and handovers that have not finished. */
public final class ProgressChecker {
    private ProgressChecker() {}

    public static List<String> unfinished(Facts facts) {
        SimulatedCoin coin = facts.coin();
        List<Output> payouts = facts.payouts(SimulatedCoin.CONFIRMATIONS);
        Stream<String> deposits = facts.deposits().stream()
                .filter(paid -> !facts.gateway().isMinted(paid.nHash())
                        || coin.unspent().containsKey(paid.outpoint()))
                .filter(paid -> coin.knows(paid.outpoint().txid()) && !facts.isStolen(paid))
                .filter(paid -> facts.earns(paid).isPresent())
                .map(paid -> coin.asset() + " deposit " + paid.outpoint() + " is not minted and swept");
        Stream<String> burns = facts.burns().stream()
                .filter(burn -> !burn.earns()
                        .map(payouts::contains)
                        .orElseGet(() -> facts.gateway().isRefunded(burn.event().counter())))
                .map(burn -> coin.asset() + " burn " + burn.event().counter() + " is not "
                        + (burn.earns().isPresent() ? "paid" : "refunded"));
        return Stream.concat(deposits, burns).toList();
    }

    /** What still rests on another key than the first of these. */
    public static List<String> unmoved(Facts facts, List<PublicKey> groupKeys) {
        SimulatedCoin coin = facts.coin();
        List<Bytes> retired = groupKeys.stream()
                .skip(1)
                .map(key -> coin.rules().script(new Lock.Key(key)))
                .toList();
        List<String> open = new ArrayList<>();
        if (coin.unspent().values().stream()
                .anyMatch(found -> retired.contains(found.output().script()))) {
            open.add("the " + coin.asset() + " vault is under a retired key");
        }
        if (!facts.gateway().authority().equals(Account.of(groupKeys.getFirst()))) {
            open.add("the " + coin.asset() + " gateway does not obey the current key");
        }
        return open;
    }
}
