package darknode.node.simulation;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.RefundWindow;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.UtxoRules;
import darknode.node.simulation.chain.Entry;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.check.CoinFacts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The owners of one coin's refund keys. Each takes a deposit back as soon as the chain lets it. */
final class Reclaimers {
    // Enough to outbid a sweep in quiet times.
    static final int HIGH_FEE = 20;

    private final World world;
    private final Dice dice;
    private final CoinFacts facts;
    private final SimulatedCoin coin;
    private final Map<PublicKey, PrivateKey> secrets = new HashMap<>();

    enum Event {
        /** A refund opens while its deposit's sweep is still in the mempool. */
        REFUND_RACE,
        REFUND
    }

    Reclaimers(World world, CoinFacts facts) {
        this.world = world;
        this.dice = world.dice();
        this.facts = facts;
        this.coin = facts.coin();
    }

    /** The shortest that a node would offer. */
    RefundPath usualPath() {
        return path(
                RefundWindow.shortest(SimulatedCoin.CONFIRMATIONS, facts.terms().limits()));
    }

    RefundPath path(int blocks) {
        PrivateKey key = dice.key();
        secrets.put(key.publicKey(), key);
        boolean relative = coin.rules().scripts().hasRelativeLocks();
        return new RefundPath(
                key.publicKey(),
                relative,
                relative ? blocks : Math.toIntExact(coin.tip().value() + blocks));
    }

    /** Does nothing for a deposit without a refund. In a race, miners pass its sweep over until the refund opens. */
    void watch(CoinFacts.Paid paid, boolean races) {
        if (paid.gateway().refund().isEmpty() || !isOpen(paid)) {
            return;
        }
        boolean racing = races && isBeingSwept(paid);
        if (racing) {
            world.count(Event.REFUND_RACE);
            opening(paid).ifPresent(coin::rushTo);
        }
        if (coin.unspent().containsKey(paid.outpoint())
                && opening(paid).filter(first -> first.since(coin.tip()) <= 1).isPresent()
                && spenders(paid).noneMatch(Entry::isRefund)) {
            reclaim(paid);
        }
        world.timeline().after(dice.millis(300, 900), () -> watch(paid, races && !racing));
    }

    /** The first block that can hold the refund; empty while the deposit is not mined. */
    Optional<Height> opening(CoinFacts.Paid paid) {
        RefundPath path = paid.gateway().refund().orElseThrow();
        return coin.placeOf(paid.outpoint().txid()).map(mined -> path.opensAt(mined.height()));
    }

    boolean isBeingSwept(CoinFacts.Paid paid) {
        return spenders(paid).anyMatch(Entry::isSignedByCommittee);
    }

    /** A signed refund, at a multiple of the quiet fee rate. */
    Bytes refund(CoinFacts.Paid paid, int feeFactor) {
        UtxoRules rules = coin.rules();
        Lock.Reclaim lock = new Lock.Reclaim((Lock.Gate) paid.gateway().lock());
        List<Coin> inputs = List.of(new Coin(paid.outpoint(), paid.amount(), lock));
        Bytes home = rules.script(new Lock.Key(lock.key()));
        int size = rules.virtualSize(new Draft(inputs, List.of(new Output(paid.amount(), home))));
        Amount fee = SimulatedCoin.quietRate(rules).feeFor(size).times(feeFactor);
        Draft draft = new Draft(inputs, List.of(new Output(paid.amount().minus(fee), home)));
        PrivateKey key = Objects.requireNonNull(secrets.get(lock.key()));
        Bytes32 digest = rules.digests(draft).getFirst();
        return rules.assemble(
                        draft, List.of(lock.isTaproot() ? key.signSchnorr(digest, Bytes32.ZERO) : key.sign(digest)))
                .raw();
    }

    private void reclaim(CoinFacts.Paid paid) {
        world.count(Event.REFUND);
        Bytes refund = refund(paid, dice.pick(List.of(1, HIGH_FEE)));
        if (dice.chance(25)) {
            coin.mineRefund(refund);
        } else {
            coin.reclaim(refund);
        }
    }

    private boolean isOpen(CoinFacts.Paid paid) {
        return coin.knows(paid.outpoint().txid()) && !facts.isGone(paid) && !facts.isMinted(paid);
    }

    private Stream<Entry> spenders(CoinFacts.Paid paid) {
        return coin.mempool().stream()
                .filter(entry -> entry.transaction().inputs().contains(paid.outpoint()));
    }
}
