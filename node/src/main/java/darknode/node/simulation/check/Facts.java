package darknode.node.simulation.check;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.bridge.schedule.Terms;
import darknode.chains.address.Address;
import darknode.chains.host.BurnEvent;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.node.simulation.chain.Entry;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.chain.SimulatedGateway;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What users really did with one asset, and so what they are owed. */
public final class Facts {
    private final SimulatedCoin coin;
    private final SimulatedGateway gateway;
    private final Terms terms;
    private final Map<Outpoint, Paid> deposits = new LinkedHashMap<>();
    private final List<Burned> burns = new ArrayList<>();

    /** A payment to a gateway, and what it earns if it becomes final. */
    public record Paid(Gateway gateway, Outpoint outpoint, Amount amount, Optional<Amount> earns) {
        public Bytes32 nHash() {
            return gateway.nHash(outpoint);
        }
    }

    /** A burn, and the one output that it earns; without one it earns a refund. No two burns pay the same script. */
    public record Burned(BurnEvent event, Optional<Output> earns) {}

    public Facts(SimulatedCoin coin, SimulatedGateway gateway, Terms terms) {
        this.coin = coin;
        this.gateway = gateway;
        this.terms = terms;
    }

    public SimulatedCoin coin() {
        return coin;
    }

    public SimulatedGateway gateway() {
        return gateway;
    }

    public Terms terms() {
        return terms;
    }

    public Collection<Paid> deposits() {
        return Collections.unmodifiableCollection(deposits.values());
    }

    public List<Burned> burns() {
        return Collections.unmodifiableList(burns);
    }

    public Paid deposited(Gateway to, Outpoint outpoint, Amount amount) {
        Amount net = amount.excessOver(terms.networkFee());
        Paid paid = new Paid(to, outpoint, amount, Optional.of(net).filter(_ -> !net.isBelow(terms.minimum())));
        deposits.put(outpoint, paid);
        return paid;
    }

    /** The address is empty if the burn names none that the coin's chain knows. */
    public Burned burned(BurnEvent event, Optional<Address> address) {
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
}
