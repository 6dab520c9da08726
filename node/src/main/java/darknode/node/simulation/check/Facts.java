package darknode.node.simulation.check;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.chains.address.Address;
import darknode.chains.host.BurnEvent;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.contracts.RegistryState;
import darknode.node.simulation.chain.Entry;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.chain.SimulatedGateway;
import darknode.node.simulation.chain.SimulatedRegistry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** What users really did with one asset, and so what they are owed. */
public final class Facts {
    private final SimulatedCoin coin;
    private final SimulatedGateway gateway;
    private final SimulatedRegistry registry;
    private final Terms firstTerms;
    private final Map<Bytes, Terms> decoded = new HashMap<>();
    private final Map<Outpoint, Paid> deposits = new LinkedHashMap<>();
    private final List<Burned> burns = new ArrayList<>();

    /** A payment to a gateway. */
    public record Paid(Gateway gateway, Outpoint outpoint, Amount amount) {
        public Bytes32 nHash() {
            return gateway.nHash(outpoint);
        }
    }

    /** A burn, and the one output that it earns; without one it earns a refund. No two burns pay the same script. */
    public record Burned(BurnEvent event, Optional<Output> earns) {}

    public Facts(SimulatedCoin coin, SimulatedGateway gateway, SimulatedRegistry registry, Terms firstTerms) {
        this.coin = coin;
        this.gateway = gateway;
        this.registry = registry;
        this.firstTerms = firstTerms;
    }

    public SimulatedCoin coin() {
        return coin;
    }

    public SimulatedGateway gateway() {
        return gateway;
    }

    /** Those in force now. */
    public Terms terms() {
        return termsAt(registry.settled().block().time());
    }

    public Collection<Paid> deposits() {
        return Collections.unmodifiableCollection(deposits.values());
    }

    public List<Burned> burns() {
        return Collections.unmodifiableList(burns);
    }

    public Paid deposited(Gateway to, Outpoint outpoint, Amount amount) {
        Paid paid = new Paid(to, outpoint, amount);
        deposits.put(outpoint, paid);
        return paid;
    }

    /** What a payment earns if it becomes final in the block that it is in, or was mined now. */
    public Optional<Amount> earns(Paid paid) {
        Terms terms = coin.placeOf(paid.outpoint().txid())
                .map(mined -> termsAt(mined.block().time()))
                .orElseGet(this::terms);
        return Optional.of(paid.amount().excessOver(terms.networkFee())).filter(net -> !net.isBelow(terms.minimum()));
    }

    /** Whether a payment was spent outside the vault, for good. */
    public boolean isStolen(Paid paid) {
        return hasFinalSpender(paid.outpoint(), spender -> !spender.isSignedByCommittee());
    }

    boolean hasFinalSpender(Outpoint outpoint, Predicate<Entry> which) {
        return coin.spenderOf(outpoint)
                .filter(which)
                .filter(spender -> coin.confirmations(spender.txid()) >= SimulatedCoin.CONFIRMATIONS)
                .isPresent();
    }

    /** The address is empty if the burn names none that the coin's chain knows. */
    public Burned burned(BurnEvent event, Optional<Address> address) {
        Terms terms = termsAt(event.block().time());
        Amount net = event.amount().excessOver(terms.payoutFee());
        Burned burned = new Burned(
                event, address.filter(_ -> !net.isBelow(terms.dust())).map(to -> new Output(net, to.script())));
        burns.add(burned);
        return burned;
    }

    /** The outputs of the committee's mined transactions, down to a depth, other than heads and memos. */
    public List<Output> payouts(int confirmations) {
        List<SimulatedCoin.Mined> best = coin.best();
        return best.subList(0, Math.max(0, best.size() - confirmations + 1)).stream()
                .flatMap(mined -> mined.entries().stream())
                .filter(Entry::isSignedByCommittee)
                .flatMap(entry -> entry.transaction().outputs().stream().skip(2))
                .toList();
    }

    Optional<Paid> deposit(Outpoint outpoint) {
        return Optional.ofNullable(deposits.get(outpoint));
    }

    private Terms termsAt(Instant time) {
        for (RegistryState.ScheduleEntry entry : registry.latest().schedules().reversed()) {
            if (!entry.effectiveFrom().isAfter(time)) {
                return decoded.computeIfAbsent(
                        entry.content(),
                        content -> Schedule.decode(content).terms(coin.asset()).orElseThrow());
            }
        }
        return firstTerms;
    }
}
