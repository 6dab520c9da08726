package darknode.node.simulation.check;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.bridge.schedule.Terms;
import darknode.chains.address.Address;
import darknode.chains.host.BurnEvent;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.ScriptSupport;
import darknode.contracts.RegistryState;
import darknode.node.simulation.chain.Claim;
import darknode.node.simulation.chain.Entry;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.chain.SimulatedGateway;
import darknode.node.simulation.chain.SimulatedHost;
import darknode.node.simulation.chain.SimulatedRegistry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The facts of a coin, which is deposited and paid out on a chain of its own. */
public final class CoinFacts extends Facts {
    private final SimulatedCoin coin;
    private final Map<Outpoint, Paid> deposits = new LinkedHashMap<>();
    private final Set<Outpoint> malformed = new LinkedHashSet<>();

    /** A payment to a gateway, or to the vault with a good OP_RETURN. */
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

    /** The payments to the vault whose OP_RETURN asks for nothing that can be done. */
    public Set<Outpoint> malformed() {
        return Collections.unmodifiableSet(malformed);
    }

    public void mispaid(Outpoint outpoint) {
        malformed.add(outpoint);
    }

    /** Every lock that the vault has had in a state of the registry. The head belongs under the first. */
    public List<Lock> vaults(RegistryState state) {
        List<Lock> locks = new ArrayList<>();
        if (coin.rules().scripts() == ScriptSupport.TAPROOT) {
            state.schnorrKeys().forEach(key -> locks.add(new Lock.TaprootKey(key)));
        }
        state.groupKeys().forEach(key -> locks.add(new Lock.Key(key)));
        return locks;
    }

    /** The unspent heads and donations under these locks. */
    public List<Output> heldUnder(List<Lock> vaults) {
        List<Bytes> scripts = vaults.stream().map(coin.rules()::script).toList();
        return coin.unspent().entrySet().stream()
                .filter(found -> !deposits.containsKey(found.getKey()) && !malformed.contains(found.getKey()))
                .map(found -> found.getValue().output())
                .filter(output -> scripts.contains(output.script()))
                .toList();
    }

    /** Whether a mined refund spends a payment. */
    public boolean isReclaimed(Paid paid) {
        return coin.spenderOf(paid.outpoint()).filter(Entry::isRefund).isPresent();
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

    /** Whether a payment was stolen or taken back, for good. */
    public boolean isGone(Paid paid) {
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
