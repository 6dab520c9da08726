package darknode.node.follow;

import darknode.bridge.schedule.HostGateway;
import darknode.chains.ChainException;
import darknode.chains.host.BurnEvent;
import darknode.chains.host.FinalityViolation;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.HostNode;
import darknode.node.ledger.Halt;
import darknode.node.ledger.Ledger;
import darknode.node.network.Registry;
import darknode.node.runtime.Poller;
import java.util.Optional;

/** Follows the final events of one asset's gateway on one host. */
public final class GatewayFollower {
    private final String asset;
    private final int number;
    private final HostGateway gateway;
    private final HostNode node;
    private final Ledger ledger;
    private final Registry registry;
    private final Poller poller;

    public GatewayFollower(
            String asset,
            int number,
            HostGateway gateway,
            HostNode node,
            Ledger ledger,
            Registry registry,
            Poller poller) {
        this.asset = asset;
        this.number = number;
        this.gateway = gateway;
        this.node = node;
        this.ledger = ledger;
        this.registry = registry;
        this.poller = poller;
    }

    public void tick() {
        if (!poller.isDue() || ledger.halt().filter(Halt::rescan).isPresent()) {
            return;
        }
        GatewayCursor from =
                ledger.tokens().cursor(number).orElseGet(() -> GatewayCursor.startingAt(gateway.deployed()));
        long erasures = ledger.erasures();
        poller.start(() -> read(from), apply -> {
            if (ledger.erasures() == erasures) {
                apply.run();
            }
        });
    }

    public Optional<String> problem() {
        return poller.problem();
    }

    /** Runs on the worker, and returns what to do in the turn that follows. */
    private Runnable read(GatewayCursor from) {
        try {
            GatewayEvents events = node.events(gateway.contract(), from);
            return () -> apply(from, events);
        } catch (FinalityViolation e) {
            return () -> ledger.halt(new Halt(gateway.host() + ": " + e.getMessage(), true));
        }
    }

    private void apply(GatewayCursor from, GatewayEvents events) {
        for (BurnEvent burn : events.burns()) {
            if (registry.termsAt(asset, burn.block().time()).isEmpty()) {
                throw new ChainException(Registry.unknownTerms(burn.block()));
            }
        }
        ledger.addEvents(number, gateway.host(), from, events);
        if (events.state().isEmpty() && !events.cursor().equals(from)) {
            poller.hurry();
            tick();
        }
    }
}
