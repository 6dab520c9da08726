package darknode.node.simulation;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.bridge.schedule.Schedule;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.UtxoAdapters;
import darknode.mpc.Committee;
import darknode.mpc.Context;
import darknode.mpc.Settings;
import darknode.node.founding.Pricing;
import darknode.node.network.Charter;
import darknode.node.network.Registry;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.chain.SimulatedHost;
import darknode.node.simulation.chain.SimulatedRegistry;
import darknode.node.simulation.check.CoinFacts;
import darknode.node.simulation.check.Facts;
import darknode.node.simulation.check.Letter;
import darknode.node.simulation.check.LockFacts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Everything in one run: chains, machines, wires and checkers. Nothing happens until its timeline runs. */
final class World {
    private static final Logger LOG = LoggerFactory.getLogger(World.class);

    /** The assets that start on a host, with that host. */
    private static final Map<String, String> ORIGINS = Map.of("DAI", SimulatedHost.HOME, "ONE", SimulatedHost.SECOND);

    private final Timeline timeline = new Timeline();
    private final Set<String> violations = new LinkedHashSet<>();
    private final Map<String, Facts> facts = new TreeMap<>();
    private final Map<PublicKey, Machine> machines = new LinkedHashMap<>();
    private final List<Machine> installed = new ArrayList<>();
    private final Map<String, Integer> faults = new TreeMap<>();
    private final Map<Machine, Cheater> cheaters = new HashMap<>();
    private final Dice dice;
    private final Settings settings;
    private final List<SimulatedHost> hosts;
    private final SimulatedRegistry registry;
    private final Charter charter;
    private final Wires wires;
    private final Referee referee;
    private Bytes32 fingerprint = Bytes32.ZERO;
    private boolean mining = true;

    /** The notice is that of a change of the fee schedule. */
    World(Dice dice, int size, List<String> assets, Settings settings, Duration notice) {
        this.dice = dice;
        this.settings = settings;
        List<PrivateKey> identities = Stream.generate(dice::key).limit(size).toList();
        List<PrivateKey> epochKeys = Stream.generate(dice::key).limit(size).toList();
        SimulatedHost home = SimulatedHost.home(timeline);
        // Its blocks are final sooner than the home's in some runs, and later in others.
        hosts = List.of(home, SimulatedHost.second(timeline, dice.pick(List.of(1, 4))));
        registry = new SimulatedRegistry(home, publicKeys(identities), notice);
        assets.forEach(asset -> facts.put(asset, newAsset(asset)));
        Bytes schedule = new Schedule(facts.values().stream().map(Facts::terms).toList()).encode();
        charter = new Charter(
                dice.hash(),
                home.chainId(),
                SimulatedRegistry.ADDRESS,
                publicKeys(identities),
                publicKeys(epochKeys),
                schedule);
        referee = new Referee(this, facts);
        wires = new Wires(this);
        for (int number = 0; number < size; number++) {
            installed.add(build(identities.get(number), epochKeys.get(number)));
        }
        coins().forEach(coin -> timeline.every(() -> dice.seconds(1, 6), () -> mine(coin)));
    }

    Timeline timeline() {
        return timeline;
    }

    Dice dice() {
        return dice;
    }

    Settings settings() {
        return settings;
    }

    Charter charter() {
        return charter;
    }

    Context founding() {
        return new Context(charter.network(), Registry.FIRST_EPOCH, new Committee(charter.founders()));
    }

    SimulatedRegistry registry() {
        return registry;
    }

    Referee referee() {
        return referee;
    }

    /** The home comes first. */
    List<SimulatedHost> hosts() {
        return hosts;
    }

    String anyHost() {
        return dice.pick(hosts).name();
    }

    Wires wires() {
        return wires;
    }

    Set<String> violations() {
        return violations;
    }

    List<Facts> assets() {
        return List.copyOf(facts.values());
    }

    Facts asset(String symbol) {
        return Objects.requireNonNull(facts.get(symbol));
    }

    <T extends Facts> List<T> assets(Class<T> kind) {
        return facts.values().stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    List<SimulatedCoin> coins() {
        return assets(CoinFacts.class).stream().map(CoinFacts::coin).toList();
    }

    /** The founders, and the newcomers that have been installed. */
    List<Machine> machines() {
        return List.copyOf(installed);
    }

    List<Machine> honest() {
        return installed.stream()
                .filter(machine -> !cheaters.containsKey(machine))
                .toList();
    }

    List<Machine> sitting() {
        return registry().latest().members().stream().map(this::machine).toList();
    }

    /** Machines that have their cards, and do not run until they are installed. */
    List<Machine> newcomers(int count) {
        return Stream.generate(() -> build(dice.key(), dice.key())).limit(count).toList();
    }

    void install(Machine newcomer) {
        installed.add(newcomer);
        newcomer.start();
    }

    Map<String, Integer> faults() {
        return faults;
    }

    void count(Enum<?> fault) {
        LOG.info("{} at {} ms", fault, timeline.elapsed().toMillis());
        faults.merge(fault.name(), 1, Integer::sum);
    }

    Machine machine(PublicKey key) {
        return Objects.requireNonNull(machines.get(key));
    }

    Optional<Cheater> cheater(Machine machine) {
        return Optional.ofNullable(cheaters.get(machine));
    }

    Optional<PublicKey> groupKey() {
        return registry().latest().groupKeys().stream().findFirst();
    }

    /** A hash of every message so far and of its time. Two runs that share it were the same run. */
    Bytes32 fingerprint() {
        return fingerprint;
    }

    Cheater corrupt(Machine machine, Cheater.Vice vice) {
        return cheaters.computeIfAbsent(machine, _ -> new Cheater(this, machine, vice));
    }

    void setMining(boolean on) {
        mining = on;
    }

    Address newAddress(SimulatedCoin coin) {
        return coin.rules()
                .addresses()
                .ofScript(coin.rules().script(new Lock.Key(dice.key().publicKey())))
                .orElseThrow();
    }

    void observe(Letter letter) {
        fingerprint = Hashes.sha256(
                fingerprint.bytes(),
                new Encoder().number(timeline.elapsed().toMillis()).toBytes(),
                letter.to().compressed(),
                letter.message());
        referee.observe(letter);
    }

    /** A task that throws would have ended a real node. */
    void runAs(Machine machine, Runnable task) {
        MDC.put(Simulation.SPEAKER, machine + " at " + timeline.elapsed().toMillis() + " ms");
        try {
            task.run();
        } catch (RuntimeException e) {
            LOG.error("A node crashed", e);
            machine.kill();
            if (isHonest(machine.key())) {
                violations.add(machine + " crashed: " + e);
            }
        } finally {
            MDC.remove(Simulation.SPEAKER);
        }
    }

    void check() {
        referee.check();
    }

    boolean isHonest(PublicKey member) {
        return !cheaters.containsKey(machine(member));
    }

    private Machine build(PrivateKey identity, PrivateKey epochKey) {
        Machine machine = new Machine(this, machines.size(), identity, epochKey);
        machines.put(machine.key(), machine);
        return machine;
    }

    private void mine(SimulatedCoin coin) {
        if (mining) {
            coin.mine();
        }
        check();
    }

    private Facts newAsset(String asset) {
        String origin = ORIGINS.get(asset);
        if (origin != null) {
            return new LockFacts(asset, origin, hosts, registry);
        }
        Pricing pricing = Pricing.of(UtxoAdapters.find(asset), Network.REGTEST);
        return new CoinFacts(new SimulatedCoin(pricing, timeline, dice.random(), violations::add), hosts, registry);
    }

    private static List<PublicKey> publicKeys(List<PrivateKey> keys) {
        return keys.stream().map(PrivateKey::publicKey).toList();
    }
}
