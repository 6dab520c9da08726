package darknode.node.audit;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.chains.ChainException;
import darknode.client.http.NodeClient;
import darknode.client.http.NodeException;
import darknode.client.http.Patience;
import darknode.node.config.HostPort;
import darknode.node.daemon.Chains;
import darknode.node.exchange.Channel;
import darknode.node.exchange.Peers;
import darknode.node.gateways.GatewayBook;
import darknode.node.gateways.Gossip;
import darknode.node.gateways.Registration;
import darknode.node.ledger.LedgerListener;
import darknode.node.member.Environment;
import darknode.node.member.Member;
import darknode.node.policy.Mandate;
import darknode.node.runtime.Interval;
import darknode.node.status.AssetStatus;
import darknode.node.store.MemoryStore;
import darknode.node.table.Database;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Reads every chain from the start with an observer's logic. A node is trusted for nothing: its gateway list only says
 * where to look, and one that leaves out a gateway can cause a false alarm but hide no deficit.
 */
public final class Audit {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);
    // With no block read for this long, whatever is wrong will not pass by itself.
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    // The chains are read at slightly different times, so a source may show up a little after its mint.
    private static final Duration SETTLING = Duration.ofSeconds(3);

    private final Deque<Runnable> tasks = new ArrayDeque<>();
    private final InstantSource clock;
    private final Member observer;
    private final Consumer<String> progress;

    public Audit(Chains chains, InstantSource clock, Consumer<String> progress) {
        SecureRandom random = new SecureRandom();
        Alone alone = new Alone();
        Environment world = new Environment(
                clock,
                random,
                tasks::add,
                _ -> tasks::add,
                alone,
                alone,
                chains.registry(),
                chains.coins(),
                chains.hosts(),
                POLL_INTERVAL,
                Long.MAX_VALUE,
                Mandate.NONE);
        this.clock = clock;
        this.progress = progress;
        this.observer = new Member(
                chains.charter(),
                PrivateKey.random(random).publicKey(),
                Optional.empty(),
                new Database(new MemoryStore()),
                LedgerListener.NONE,
                world);
    }

    public List<Finding> run(NodeClient node) {
        readRegistry();
        progress.accept("Looking for deposits to " + loadGateways(node) + " gateways");
        catchUp();
        Instant deadline = clock.instant().plus(SETTLING);
        patience()
                .until(
                        "the chains to line up",
                        () -> step().stream().allMatch(asset -> asset.balance().isPresent())
                                || clock.instant().isAfter(deadline));
        catchUp();
        return ask(member -> member.status().assets().stream()
                .map(asset -> Finding.of(asset, member.books(asset.asset())))
                .toList());
    }

    private void readRegistry() {
        step();
        ask(member -> member.registry().problem()).ifPresent(problem -> {
            throw new ChainException(problem);
        });
        if (ask(member -> member.registry().groupKey()).isEmpty()) {
            throw new ChainException("the registry names no key yet, so the network holds nothing");
        }
    }

    private int loadGateways(NodeClient node) {
        int count = 0;
        for (String from = Bytes32.ZERO.toHex(); !from.isEmpty(); ) {
            JsonNode page = node.get("/v1/registrations?from=" + Bytes32.fromHex(from));
            for (JsonNode entry : page.path("registrations")) {
                Gateway gateway =
                        Registration.decode(Bytes.fromHex(entry.asString(""))).gateway();
                ask(member -> member.gateways().offer(member.gateways().registrationFor(gateway)));
                count++;
            }
            String next = page.path("next").asString("");
            if (count > 2 * GatewayBook.DEFAULT_CAPACITY
                    || (!next.isEmpty() && page.path("registrations").isEmpty())) {
                throw new NodeException(node + " lists gateways without end; ask another node");
            }
            from = next;
        }
        return count;
    }

    private void catchUp() {
        Interval telling = new Interval(clock, Duration.ofSeconds(10));
        while (!isCaughtUp()) {
            List<Object> before = position();
            if (telling.elapsed()) {
                progress.accept("Reading the chains" + heights());
            }
            try {
                patience()
                        .until(
                                "the chains",
                                () -> !step().isEmpty()
                                        && (isCaughtUp() || !position().equals(before)));
            } catch (Patience.Exhausted e) {
                throw new ChainException(
                        "the chains cannot be read: " + String.join("; ", ask(Member::chainProblems)), e);
            }
        }
    }

    private boolean isCaughtUp() {
        return ask(member -> member.chainProblems().isEmpty()
                && member.status().assets().stream().allMatch(AssetStatus::knowsFees));
    }

    private List<Object> position() {
        return ask(member -> member.status().assets().stream()
                .map(asset -> member.books(asset.asset()).ledger())
                .<Object>flatMap(ledger ->
                        Stream.of(ledger.blocks().tipHeight(), ledger.tokens().behind()))
                .toList());
    }

    private String heights() {
        return ask(Member::status).assets().stream()
                .flatMap(asset -> asset.tip().stream().map(tip -> "; " + asset.asset() + " at block " + tip))
                .collect(Collectors.joining());
    }

    private List<AssetStatus> step() {
        finish(observer.tick());
        return ask(Member::status).assets();
    }

    private <T> T ask(Function<Member, T> question) {
        return finish(observer.ask(question));
    }

    private <T> T finish(CompletableFuture<T> answer) {
        while (!tasks.isEmpty()) {
            tasks.remove().run();
        }
        return answer.join();
    }

    private static Patience patience() {
        return new Patience(PATIENCE, Duration.ofMillis(10), () -> {});
    }

    private static final class Alone implements Peers, Gossip {
        @Override
        public void send(PublicKey to, Channel channel, Bytes message) {}

        @Override
        public boolean isConnected(PublicKey peer) {
            return false;
        }

        @Override
        public void setMembers(SequencedMap<PublicKey, Optional<HostPort>> members) {}

        @Override
        public void added(Registration registration) {}

        @Override
        public void removed(Bytes32 id) {}
    }
}
