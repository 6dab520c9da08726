package darknode.node.member;

import darknode.base.Text;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.work.Intent;
import darknode.mpc.Verdict;
import darknode.node.asset.AssetDesk;
import darknode.node.asset.Surroundings;
import darknode.node.exchange.Note;
import darknode.node.ledger.Ledger;
import darknode.node.ledger.LedgerListener;
import darknode.node.network.CoinChain;
import darknode.node.policy.Screening;
import darknode.node.runtime.Refusal;
import darknode.node.signing.Examiner;
import darknode.node.table.Database;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Hands each intent to the desk of its asset. */
final class Desks implements Examiner {
    private final Map<String, AssetDesk> byAsset = new TreeMap<>();

    Desks(List<CoinChain> coins, Database database, LedgerListener listener, Surroundings around) {
        for (CoinChain chain : coins) {
            Ledger ledger = new Ledger(chain.asset(), chain.origin(), database, around.gateways(), listener);
            Screening screening = new Screening(
                    chain.asset(),
                    around.mandate(),
                    database,
                    () -> around.errands().apply("policy"),
                    around.clock());
            byAsset.put(chain.asset(), new AssetDesk(chain, ledger, screening, around));
        }
    }

    Collection<AssetDesk> all() {
        return byAsset.values();
    }

    Optional<AssetDesk> find(String asset) {
        return Optional.ofNullable(byAsset.get(asset));
    }

    AssetDesk require(String asset) {
        return find(asset)
                .orElseThrow(() -> Refusal.invalid("this network does not bridge " + Text.printable(asset) + "; it has "
                        + String.join(", ", byAsset.keySet())));
    }

    @Override
    public Verdict judge(Intent intent, PublicKey key) {
        return find(intent.asset())
                .map(desk -> desk.judge(intent, key))
                .orElseGet(() -> new Verdict.Refuse("this member does not follow " + intent.asset()));
    }

    @Override
    public void signed(Intent intent, PublicKey key, List<Signature> signatures) {
        find(intent.asset()).ifPresent(desk -> desk.signed(intent, key, signatures));
    }

    void follow(PublicKey teller, Note.Lead lead) {
        find(lead.intent().asset())
                .ifPresent(desk -> desk.follow(Optional.of(teller), lead.intent(), lead.signatures()));
    }
}
