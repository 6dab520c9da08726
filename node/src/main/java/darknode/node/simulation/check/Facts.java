package darknode.node.simulation.check;

import darknode.base.Bytes;
import darknode.base.Height;
import darknode.bridge.burn.BurnId;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.chains.account.Account;
import darknode.chains.host.BurnEvent;
import darknode.chains.utxo.Output;
import darknode.contracts.RegistryState;
import darknode.node.simulation.chain.SimulatedGateway;
import darknode.node.simulation.chain.SimulatedRegistry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** What users really did with one asset, and so what they are owed. It never asks the product for a burn's fate. */
public abstract sealed class Facts permits CoinFacts, LockFacts {
    private final List<SimulatedGateway> gateways;
    private final SimulatedRegistry registry;
    private final Terms firstTerms;
    private final Map<Bytes, Terms> decoded = new HashMap<>();
    private final List<Burned> burns = new ArrayList<>();

    /** The terms are made from the gateways as a schedule lists them. Every host takes moves. */
    Facts(List<SimulatedGateway> gateways, SimulatedRegistry registry, Function<List<HostGateway>, Terms> terms) {
        this.gateways = gateways;
        this.registry = registry;
        this.firstTerms = terms.apply(gateways.stream()
                        .map(gateway -> new HostGateway(gateway.host().name(), gateway.address(), Height.ZERO))
                        .toList())
                .withDestinations(gateways.stream()
                        .map(gateway -> gateway.host().destination())
                        .toList());
    }

    /** The outputs of the committee's mined transactions, down to a depth, other than heads and memos. */
    public abstract List<Output> payouts(int confirmations);

    public String asset() {
        return firstTerms.asset();
    }

    /** In the order of their numbers. */
    public List<SimulatedGateway> gateways() {
        return gateways;
    }

    public SimulatedGateway gateway(String host) {
        return gatewayOn(host).orElseThrow();
    }

    /** Those in force now. */
    public Terms terms() {
        return termsAt(registry.settled().block().time());
    }

    public List<Burned> burns() {
        return Collections.unmodifiableList(burns);
    }

    /** Notes a burn that was meant for a host. The recipient is empty if what the user wrote is nobody there. */
    public Burned moved(SimulatedGateway from, BurnEvent event, String host, Optional<Account> recipient) {
        Terms terms = termsAt(event.block().time());
        Optional<SimulatedGateway> destination = gatewayOn(host)
                .filter(gateway -> !gateway.equals(from))
                .filter(gateway -> terms.destinations().contains(gateway.host().destination()))
                .filter(_ -> !event.amount().isBelow(terms.minimum()));
        return note(from, event, destination.flatMap(at -> recipient.map(to -> new Burned.Due.Move(at, to))));
    }

    /** A burn that earns nothing else earns a refund. */
    Burned note(SimulatedGateway from, BurnEvent event, Optional<Burned.Due> due) {
        Burned burned = new Burned(from, event, due.orElseGet(Burned.Due.Refund::new));
        burns.add(burned);
        return burned;
    }

    Optional<Burned> burn(BurnId id) {
        return burns.stream()
                .filter(burn -> gateways.indexOf(burn.gateway()) == id.gateway()
                        && burn.event().counter() == id.counter())
                .findFirst();
    }

    Terms termsAt(Instant time) {
        for (RegistryState.ScheduleEntry entry : registry.latest().schedules().reversed()) {
            if (!entry.effectiveFrom().isAfter(time)) {
                return decoded.computeIfAbsent(
                        entry.content(),
                        content -> Schedule.decode(content).terms(asset()).orElseThrow());
            }
        }
        return firstTerms;
    }

    private Optional<SimulatedGateway> gatewayOn(String host) {
        return gateways.stream()
                .filter(gateway -> gateway.host().name().equals(host))
                .findFirst();
    }
}
