package darknode.node.asset;

import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Terms;
import darknode.node.follow.GatewayFollower;
import darknode.node.network.TokenChain;
import darknode.node.runtime.Poller;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads each host on which the schedule lists a gateway of one asset. */
final class Followers {
    private final Surroundings around;
    private final Books books;
    private final Map<Integer, GatewayFollower> gateways = new TreeMap<>();

    Followers(Books books, Surroundings around) {
        this.around = around;
        this.books = books;
    }

    void tick() {
        // Burns are dated by the coin's height, so the hosts wait until that is known.
        if (books.origin().isHost() || books.ledger().blocks().tip().isPresent()) {
            books.currentTerms().ifPresent(this::followNewGateways);
            gateways.values().forEach(GatewayFollower::tick);
        }
    }

    List<String> hostProblems() {
        Stream<String> unknown = books.gateways().stream()
                .filter(gateway -> !around.hosts().containsKey(gateway.host()))
                .map(gateway -> "the fee schedule lists " + gateway.host() + ", for which this node has no endpoint");
        return Stream.concat(unknown, gateways.values().stream().flatMap(follower -> follower.problem().stream()))
                .toList();
    }

    private void followNewGateways(Terms terms) {
        for (int number = 0; number < terms.gateways().size(); number++) {
            HostGateway gateway = terms.gateways().get(number);
            TokenChain host = around.hosts().get(gateway.host());
            if (host != null && !gateways.containsKey(number)) {
                Poller poller = around.poller(
                        "Following " + terms.asset() + " on " + host.name(), host.name(), around.pollInterval());
                gateways.put(
                        number,
                        new GatewayFollower(
                                terms.asset(),
                                number,
                                gateway,
                                host.node(),
                                books.ledger(),
                                around.registry(),
                                poller));
            }
        }
    }
}
