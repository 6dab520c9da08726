package darknode.node.member;

import darknode.base.Text;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.renvm.Origin;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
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
import java.util.function.BiFunction;
import java.util.function.Function;

/** Hands each intent to the desk of its asset. */
final class Desks implements Examiner {
    private final Map<String, AssetDesk> byAsset = new TreeMap<>();

    /** The assets that start on a host need no chain of their own, so the founders' schedule says all about them. */
    Desks(List<CoinChain> coins, Schedule first, Database database, LedgerListener listener, Surroundings around) {
        BiFunction<String, Origin, Ledger> ledgers =
                (asset, origin) -> new Ledger(asset, origin, database, around.gateways(), listener);
        Function<String, Screening> screenings = asset -> new Screening(
                asset, around.mandate(), database, () -> around.errands().apply("policy"), around.clock());
        for (CoinChain chain : coins) {
            String asset = chain.asset();
            byAsset.put(
                    asset, new AssetDesk(chain, ledgers.apply(asset, chain.origin()), screenings.apply(asset), around));
        }
        first.assets().stream().filter(Terms::isHosted).forEach(terms -> {
            String asset = terms.asset();
            Ledger ledger = ledgers.apply(asset, Origin.onHost(terms.chain()));
            byAsset.put(asset, new AssetDesk(asset, terms.chain(), ledger, screenings.apply(asset), around));
        });
    }

    Collection<AssetDesk> all() {
        return byAsset.values();
    }

    /** Grows whenever a ledger changes. */
    long revision() {
        long sum = 0;
        for (AssetDesk desk : byAsset.values()) {
            sum += desk.books().ledger().revision();
        }
        return sum;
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
