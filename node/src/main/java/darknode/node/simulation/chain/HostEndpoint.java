package darknode.node.simulation.chain;

import darknode.base.Bytes;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.EndpointHealth;
import darknode.chains.account.Account;
import darknode.chains.host.BurnEvent;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.HostNode;
import darknode.contracts.RegistryReader;
import darknode.node.network.TokenChain;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** One member's node for one host. It can fail, freeze, and lie about what is final and who is owed a burn. */
public final class HostEndpoint implements HostNode {
    private static final int LOG_RANGE = 50;

    private final SimulatedHost host;
    private Optional<Height> frozen = Optional.empty();
    private Optional<Thief> thief = Optional.empty();
    private Optional<Height> last = Optional.empty();
    private boolean failing;
    private boolean hasty;

    private record Thief(String address, Account account) {}

    public HostEndpoint(SimulatedHost host) {
        this.host = host;
    }

    public void fail() {
        failing = true;
    }

    public void freeze() {
        frozen = frozen.or(() -> Optional.of(host.finalHeight()));
    }

    /** No mending helps. */
    public void freezeForGood() {
        last = Optional.of(host.finalHeight());
    }

    public void mend() {
        failing = false;
        frozen = Optional.empty();
    }

    /** Reports that burns go to this address, or to this account if they name a chain. */
    public void redirectBurns(String address, Account account) {
        thief = Optional.of(new Thief(address, account));
    }

    /** Reports the gateways' events before they are final. */
    public void hasten() {
        hasty = true;
    }

    public TokenChain chain() {
        return new TokenChain(host.name(), host.chainId(), this);
    }

    public RegistryReader readerOf(SimulatedRegistry registry) {
        return () -> registry.at(newest(host.finalHeight()));
    }

    @Override
    public GatewayEvents events(Account gateway, GatewayCursor cursor) {
        Height newest = newest(hasty ? host.tip() : host.finalHeight());
        Height end = Collections.min(List.of(newest, cursor.next().plus(LOG_RANGE)));
        GatewayEvents events = host.gatewayAt(gateway).events(cursor, host.block(end), end.equals(newest));
        return new GatewayEvents(
                events.burns().stream().map(this::report).toList(), events.mints(), events.cursor(), events.state());
    }

    @Override
    public List<EndpointHealth> health() {
        return List.of();
    }

    @Override
    public void close() {}

    private BurnEvent report(BurnEvent burn) {
        return new BurnEvent(
                burn.counter(),
                burn.transaction(),
                burn.block(),
                thief.map(who -> burn.chain().isEmpty()
                                ? who.address()
                                : who.account().toString())
                        .map(Bytes::utf8)
                        .orElse(burn.to()),
                burn.chain(),
                burn.payload(),
                burn.amount(),
                burn.refundTo());
    }

    private Height newest(Height unhindered) {
        if (failing) {
            throw new ChainException("the chain node does not answer");
        }
        return last.or(() -> frozen).orElse(unhindered);
    }
}
