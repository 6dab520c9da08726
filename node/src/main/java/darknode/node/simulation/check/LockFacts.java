package darknode.node.simulation.check;

import darknode.base.Amount;
import darknode.bridge.schedule.Terms;
import darknode.chains.utxo.Output;
import darknode.node.simulation.chain.SimulatedGateway;
import darknode.node.simulation.chain.SimulatedHost;
import darknode.node.simulation.chain.SimulatedRegistry;
import java.util.List;

/** The facts of an asset that starts on a host, where a lock gateway holds it. */
public final class LockFacts extends Facts {
    private static final Amount MINIMUM = Amount.of(1_000_000_000_000_000_000L);

    private final String origin;

    public LockFacts(String asset, String origin, List<SimulatedHost> hosts, SimulatedRegistry registry) {
        super(
                hosts.stream()
                        .map(host -> host.deploy(
                                asset,
                                host.name().equals(origin) ? SimulatedGateway.Kind.LOCK : SimulatedGateway.Kind.MINT))
                        .toList(),
                registry,
                gateways -> Terms.hosted(asset, origin, MINIMUM, gateways, List.of()));
        this.origin = origin;
    }

    public SimulatedGateway lockGateway() {
        return gateway(origin);
    }

    @Override
    public List<Output> payouts(int confirmations) {
        return List.of();
    }
}
