package darknode.node.simulation.check;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.bridge.schedule.Terms;
import darknode.chains.address.Address;
import darknode.chains.host.BurnEvent;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.node.simulation.chain.Claim;
import darknode.node.simulation.chain.Entry;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.chain.SimulatedGateway;
import darknode.node.simulation.chain.SimulatedHost;
import darknode.node.simulation.chain.SimulatedRegistry;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The facts of a coin, which is deposited and paid out on a chain of its own. */
public final class CoinFacts extends Facts {
    private final SimulatedCoin coin;
    private final Map<Outpoint, Paid> deposits = new LinkedHashMap<>();

    /** A payment to a gateway. */
    public record Paid(Gateway gateway, Outpoint outpoint, Amount amount) {
        public Bytes32 nHash() {
            return gateway.nHash(outpoint);
        }

        public Claim claimOf(Amount approved) {
            return new Claim(gateway.to(), approved, gateway.payload(), nHash());
        }
    }

    public CoinFacts(SimulatedCoin coin, List<SimulatedHost> hosts, SimulatedRegistry registry) {
        super(
                hosts.stream()
                        .map(host -> host.deploy(coin.asset(), SimulatedGateway.Kind.MINT))
                        .toList(),
                registry,
                coin.pricing()::terms);
        this.coin = coin;
    }

    public SimulatedCoin coin() {
        return coin;
    }

    public Collection<Paid> deposits() {
        return Collections.unmodifiableCollection(deposits.values());
    }

    public Paid deposited(Gateway to, Outpoint outpoint, Amount amount) {
        Paid paid = new Paid(to, outpoint, amount);
        deposits.put(outpoint, paid);
        return paid;
    }

    /** The contract that mints a deposit. */
    public SimulatedGateway gateway(Paid paid) {
        return gateway(paid.gateway().host());
    }

    public boolean isMinted(Paid paid) {
        return gateway(paid).isMinted(paid.nHash());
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

    /** Notes a burn that was meant for a payout. The address is empty if it names none that the coin's chain knows. */
    public Burned burned(SimulatedGateway from, BurnEvent event, Optional<Address> address) {
        Terms terms = termsAt(event.block().time());
        Amount net = event.amount().excessOver(terms.payoutFee());
        return note(
                from,
                event,
                address.filter(_ -> !net.isBelow(terms.dust()))
                        .map(to -> new Burned.Due.Payout(new Output(net, to.script()))));
    }

    @Override
    public List<Output> payouts(int confirmations) {
        List<SimulatedCoin.Mined> best = coin.best();
        return best.subList(0, Math.max(0, best.size() - confirmations + 1)).stream()
                .flatMap(mined -> mined.entries().stream())
                .filter(Entry::isSignedByCommittee)
                .flatMap(entry -> entry.transaction().outputs().stream().skip(2))
                .toList();
    }

    boolean hasFinalSpender(Outpoint outpoint, Predicate<Entry> which) {
        return coin.spenderOf(outpoint)
                .filter(which)
                .filter(spender -> coin.confirmations(spender.txid()) >= SimulatedCoin.CONFIRMATIONS)
                .isPresent();
    }

    Optional<Paid> deposit(Outpoint outpoint) {
        return Optional.ofNullable(deposits.get(outpoint));
    }
}
