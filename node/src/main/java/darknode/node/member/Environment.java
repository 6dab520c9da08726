package darknode.node.member;

import darknode.contracts.RegistryReader;
import darknode.node.exchange.Peers;
import darknode.node.gateways.Gossip;
import darknode.node.network.CoinChain;
import darknode.node.network.TokenChain;
import darknode.node.policy.Mandate;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * All that a node's logic knows of the world.
 *
 * @param loop runs tasks one at a time and in order, never inside the call that submits them
 * @param workers where the blocking calls to a chain run, by a name; asked again for a name, it gives the same one
 * @param gatewayCapacity how many unpaid gateway registrations are kept
 */
public record Environment(
        InstantSource clock,
        RandomGenerator random,
        Executor loop,
        Function<String, Executor> workers,
        Peers peers,
        Gossip gossip,
        RegistryReader registry,
        List<CoinChain> coins,
        List<TokenChain> hosts,
        Duration pollInterval,
        long gatewayCapacity,
        Mandate mandate) {}
