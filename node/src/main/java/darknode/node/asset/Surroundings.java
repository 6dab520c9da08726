package darknode.node.asset;

import darknode.node.exchange.Outbox;
import darknode.node.exchange.Pulses;
import darknode.node.gateways.GatewayBook;
import darknode.node.network.Registry;
import darknode.node.network.TokenChain;
import darknode.node.policy.Mandate;
import darknode.node.runtime.Errands;
import darknode.node.runtime.Poller;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * What the desks of all assets share.
 *
 * @param errands the worker with a name; each chain has its own, so that a slow one delays no other
 */
public record Surroundings(
        Registry registry,
        GatewayBook gateways,
        Map<String, TokenChain> hosts,
        Outbox outbox,
        Pulses pulses,
        Function<String, Errands> errands,
        InstantSource clock,
        RandomGenerator random,
        Duration pollInterval,
        Mandate mandate) {

    Poller poller(String subject, String worker, Duration interval) {
        return new Poller(subject, errands.apply(worker), clock, interval);
    }
}
