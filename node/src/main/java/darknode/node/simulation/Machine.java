package darknode.node.simulation;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.contracts.RegistryState;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.exchange.Channel;
import darknode.node.exchange.Peers;
import darknode.node.gateways.Gossip;
import darknode.node.gateways.Registration;
import darknode.node.ledger.LedgerListener;
import darknode.node.member.Environment;
import darknode.node.member.Member;
import darknode.node.policy.Mandate;
import darknode.node.signing.Seat;
import darknode.node.simulation.chain.CoinEndpoint;
import darknode.node.simulation.chain.HostEndpoint;
import darknode.node.simulation.chain.SimulatedHost;
import darknode.node.store.MemoryStore;
import darknode.node.table.Database;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** One member's computer: its keys, its disk, its chain nodes, and the process that runs on it, if any. */
final class Machine {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);
    private static final long GATEWAY_CAPACITY = 10_000;

    private final World world;
    private final int number;
    private final PrivateKey identity;
    private final Manifest.Member card;
    private final Map<String, CoinEndpoint> coins = new TreeMap<>();
    private final Map<String, HostEndpoint> hosts = new TreeMap<>();
    private Mandate mandate = Mandate.NONE;
    private Optional<Duration> refreshAfter = Optional.empty();
    private Disk disk;
    private Optional<Life> life = Optional.empty();

    Machine(World world, int number, PrivateKey identity, PrivateKey epochKey) {
        this.world = world;
        this.number = number;
        this.identity = identity;
        this.card =
                Manifest.Member.signed(identity, epochKey.publicKey(), HostPort.parse("node" + number + ".invalid:1"));
        this.disk = new Disk(epochKey);
        world.coins()
                .forEach(coin -> coins.put(
                        coin.asset(),
                        new CoinEndpoint(
                                coin, () -> life.filter(Life::survivesStep).isPresent())));
        world.hosts().forEach(host -> hosts.put(host.name(), new HostEndpoint(host)));
    }

    PublicKey key() {
        return identity.publicKey();
    }

    PrivateKey identity() {
        return identity;
    }

    Manifest.Member card() {
        return card;
    }

    CoinEndpoint coin(String asset) {
        return Objects.requireNonNull(coins.get(asset));
    }

    HostEndpoint host(String name) {
        return Objects.requireNonNull(hosts.get(name));
    }

    /** The endpoint through which it also reads the registry. */
    HostEndpoint home() {
        return host(SimulatedHost.HOME);
    }

    Disk disk() {
        return disk;
    }

    boolean isUp() {
        return life.isPresent();
    }

    /** Its logic, to look at between turns or to {@code ask}. */
    Optional<Member> member() {
        return life.map(running -> running.member);
    }

    /** Does something in a turn, if it is up. A refusal goes unheard. */
    void act(Consumer<Member> action) {
        member().ifPresent(running -> {
            CompletableFuture<?> _ = running.ask(member -> {
                action.accept(member);
                return true;
            });
        });
    }

    /** The view of the registry that its logic has had a whole tick to act on. */
    Optional<RegistryState> seen() {
        return life.flatMap(running -> running.seen);
    }

    /** Whether its peer layer treats the other as a member. */
    boolean lists(Machine other) {
        return life.filter(running -> running.listed.contains(other.key())).isPresent();
    }

    /** The registrations that its gossip would offer. */
    Collection<Registration> registrations() {
        return member().map(running -> running.gateways()
                        .registrations(Bytes32.ZERO, Integer.MAX_VALUE)
                        .values())
                .orElse(List.of());
    }

    void start() {
        if (life.isEmpty()) {
            Life fresh = new Life();
            life = Optional.of(fresh);
            fresh.tick();
        }
    }

    void kill() {
        life = Optional.empty();
    }

    /** Dies just before a later write, message or broadcast, which may be in the middle of a turn. */
    void killAtStep(int steps) {
        life.ifPresent(running -> {
            running.stepsLeft = steps;
        });
    }

    /** Restarts it under a policy. */
    void govern(Mandate next) {
        mandate = next;
        kill();
        start();
    }

    /** Restarts it with a standing order. */
    void refreshAfter(Duration age) {
        refreshAfter = Optional.of(age);
        world.referee().dealing().approvesRefreshes(key());
        kill();
        start();
    }

    /** Only its identity survives. */
    void loseDisk() {
        restore(new Disk(new MemoryStore(), new TreeMap<>(), new TreeMap<>()));
    }

    void restore(Disk backup) {
        kill();
        disk = backup;
    }

    @Override
    public String toString() {
        return "node " + number;
    }

    /** One run of the process. Nothing that it does after its death has any effect. */
    private final class Life implements Peers, Gossip {
        private final Member member;
        private Collection<PublicKey> listed = world.charter().founders();
        private Optional<RegistryState> seen = Optional.empty();
        private long stepsLeft = Long.MAX_VALUE;

        Life() {
            RandomGenerator random = new SplittableRandom(world.dice().random().nextLong());
            Seat seat = new Seat(
                    identity, disk.secrets(this::survivesStep, random), random, world.settings(), refreshAfter);
            Environment environment = new Environment(
                    world.timeline(),
                    random,
                    task -> later(Duration.ZERO, task),
                    _ -> task -> later(world.dice().millis(1, 40), task),
                    this,
                    this,
                    home().readerOf(world.registry()),
                    coins.values().stream().map(CoinEndpoint::chain).toList(),
                    hosts.values().stream().map(HostEndpoint::chain).toList(),
                    POLL_INTERVAL,
                    GATEWAY_CAPACITY,
                    mandate);
            member = new Member(
                    world.charter(),
                    key(),
                    Optional.of(seat),
                    new Database(disk.store(this::survivesStep)),
                    LedgerListener.NONE,
                    environment);
        }

        @Override
        public void send(PublicKey to, Channel channel, Bytes message) {
            if (survivesStep()) {
                world.wires().send(Machine.this, to, channel, message);
            }
        }

        @Override
        public boolean isConnected(PublicKey peer) {
            return world.wires().areLinked(Machine.this, world.machine(peer));
        }

        @Override
        public void setMembers(SequencedMap<PublicKey, Optional<HostPort>> members) {
            listed = members.keySet();
        }

        // The wires spread registrations by comparing machines now and then.
        @Override
        public void added(Registration registration) {}

        @Override
        public void removed(Bytes32 id) {}

        // On average as often as a daemon ticks.
        void tick() {
            Optional<RegistryState> view = member.registry().state();
            CompletableFuture<?> _ = member.tick().thenRun(() -> {
                seen = view;
            });
            later(world.dice().millis(150, 350), this::tick);
        }

        boolean survivesStep() {
            if (isAlive() && stepsLeft-- == 0) {
                kill();
            }
            return isAlive();
        }

        private boolean isAlive() {
            return life.filter(this::equals).isPresent();
        }

        private void later(Duration delay, Runnable task) {
            world.timeline().after(delay, () -> {
                if (isAlive()) {
                    world.runAs(Machine.this, task);
                }
            });
        }
    }
}
