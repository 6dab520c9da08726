package darknode.node.audit;

import darknode.base.Amount;
import darknode.bridge.solvency.Balance;
import darknode.chains.ChainException;
import darknode.node.asset.Books;
import darknode.node.status.AssetStatus;
import java.util.ArrayList;
import java.util.List;

/**
 * One asset's books, in base units and from final blocks only.
 *
 * @param unclaimed what final deposits, and moves between hosts, may still mint or release
 * @param alarms empty if the holdings cover everything that is owed, and every mint has its source
 */
public record Finding(
        String asset,
        Amount holdings,
        Amount supply,
        Amount unclaimed,
        Amount unpaidBurns,
        Amount surplus,
        String deficit,
        List<String> alarms) {
    static Finding of(AssetStatus status, Books books) {
        Balance balance = books.balance()
                .orElseThrow(() -> new ChainException("the " + status.asset() + " vault has no final head yet"));
        List<String> alarms = new ArrayList<>();
        if (!balance.isSolvent()) {
            alarms.add("the holdings are " + balance.deficit() + " base units short");
        }
        status.halt().ifPresent(alarms::add);
        books.ledger().tokens().unmatched().forEach(mint -> alarms.add(mint.complaint()));
        return new Finding(
                status.asset(),
                balance.holdings(),
                balance.supply(),
                balance.unclaimed(),
                balance.unpaid(),
                balance.surplus(),
                balance.deficit().toString(),
                alarms);
    }
}
