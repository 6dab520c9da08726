package darknode.node.asset;

import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.mint.DepositHint;
import darknode.bridge.vault.Plan;
import darknode.chains.utxo.Outpoint;
import darknode.node.follow.CoinFollower;
import darknode.node.follow.DepositFinder;
import darknode.node.follow.DonationFinder;
import darknode.node.ledger.Halt;
import darknode.node.ledger.Ledger;
import darknode.node.network.CoinChain;
import darknode.node.runtime.Errands;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The part of an asset's work that lies on a coin's own chain: its deposits and its vault. */
final class CoinDesk {
    private static final Duration REBROADCAST_INTERVAL = Duration.ofSeconds(10);
    private static final Duration ESTIMATE_INTERVAL = Duration.ofSeconds(30);

    private final String asset;
    private final Ledger ledger;
    private final CoinFollower follower;
    private final DepositFinder finder;
    private final DonationFinder donations;
    private final FeeEstimate estimate;
    private final VaultRelay relay;
    private final Inquiries inquiries;
    private final IntentJudge judge;
    private final Signatures signatures;
    private final WorkFinder work;
    private Height tip = Height.ZERO;

    CoinDesk(CoinBooks books, PolicyGate policy, Inquiries inquiries, Surroundings around) {
        CoinChain chain = books.chain();
        this.asset = books.asset();
        this.ledger = books.ledger();
        this.inquiries = inquiries;
        follower = new CoinFollower(
                chain,
                ledger,
                around.gateways(),
                around.registry(),
                around.poller("Following " + asset, asset, around.pollInterval()));
        Errands lookups = around.errands().apply(asset + "-lookups");
        finder = new DepositFinder(chain, ledger, around.gateways(), around.registry(), lookups);
        donations = new DonationFinder(chain, ledger, around.registry(), lookups);
        estimate = new FeeEstimate(chain, around.poller("Estimating " + asset + " fees", asset, ESTIMATE_INTERVAL));
        relay = new VaultRelay(
                books, around.outbox(), around.poller("Broadcasting to " + asset, asset, REBROADCAST_INTERVAL));
        judge = new IntentJudge(books, finder, estimate, relay, this::wonderAbout, policy);
        signatures = new Signatures(books);
        work = new WorkFinder(books, relay, estimate, policy, signatures);
    }

    void tick() {
        follower.tick();
        // Whether an output is lost shows only in a ledger that has read all of the chain node's blocks.
        if (lag().isEmpty() && ledger.halt().filter(Halt::rescan).isEmpty()) {
            finder.tick();
            donations.tick();
        }
        if (!ledger.blocks().tipHeight().equals(tip)) {
            tip = ledger.blocks().tipHeight();
            estimate.hurry();
        }
        estimate.tick();
        if (lag().isEmpty() && ledger.halt().isEmpty()) {
            relay.tick();
        }
    }

    void readBlocksNow() {
        follower.hurry();
    }

    /** Why the ledger cannot be taken for the present state of the coin's chain. */
    Optional<String> lag() {
        return follower.isCaughtUp()
                ? Optional.empty()
                : follower.problem().or(() -> Optional.of("this node is catching up with the " + asset + " chain"));
    }

    DepositFinder finder() {
        return finder;
    }

    FeeEstimate estimate() {
        return estimate;
    }

    VaultRelay relay() {
        return relay;
    }

    IntentJudge judge() {
        return judge;
    }

    WorkFinder work() {
        return work;
    }

    /** Follows up the deposit, and takes its approval if there is one. */
    void follow(Optional<PublicKey> teller, DepositHint deposit, List<Signature> signed) {
        finder.consider(teller, deposit);
        signed.stream().limit(1).forEach(signature -> signatures.acceptMint(deposit.outpoint(), signature));
    }

    void follow(Plan plan, List<Signature> signed) {
        wonderAbout(plan.sweeps());
        if (!signed.isEmpty()) {
            signatures.acceptPlan(plan, signed);
        }
    }

    /** A transaction is stored once every key's part has come. */
    void signed(Plan plan, PublicKey key, List<Signature> part) {
        wonderAbout(plan.sweeps());
        signatures.acceptPart(plan, key, part);
    }

    private void wonderAbout(List<Outpoint> sweeps) {
        inquiries.wonderAbout(sweeps);
        donations.consider(sweeps);
    }
}
