package darknode.node.simulation;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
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
import darknode.node.simulation.chain.SimulatedGateway;
import darknode.node.simulation.chain.SimulatedHost;
import darknode.node.simulation.check.ApprovalChecker;
import darknode.node.simulation.check.BlameChecker;
import darknode.node.simulation.check.Facts;
import darknode.node.simulation.check.Letter;
import darknode.node.simulation.check.SigningChecker;
import darknode.node.simulation.check.VaultChecker;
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
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Everything in one run: chains, machines, wires and checkers. Nothing happens until its timeline runs. */
final class World {
    private final Timeline timeline = new Timeline();
    private final Set<String> violations = new LinkedHashSet<>();
    private final Map<String, Facts> facts = new TreeMap<>();
    private final Map<PublicKey, Machine> machines = new LinkedHashMap<>();
    private final Map<Machine, Cheater> cheaters = new HashMap<>();
    private final Dice dice;
    private final Settings settings;
    private final SimulatedHost host;
    private final Charter charter;
    private final Context context;
    private final Wires wires;
    private final ApprovalChecker approvals = new ApprovalChecker(facts, violations::add);
    private final SigningChecker signing;
    private Bytes32 fingerprint = Bytes32.ZERO;
    private boolean mining = true;

    World(Dice dice, int size, List<String> assets, Settings settings) {
        this.dice = dice;
        this.settings = settings;
        List<PrivateKey> identities = Stream.generate(dice::key).limit(size).toList();
        List<PrivateKey> epochKeys = Stream.generate(dice::key).limit(size).toList();
        host = new SimulatedHost(timeline, publicKeys(identities));
        assets.forEach(asset -> facts.put(asset, newAsset(asset)));
        Bytes schedule = new Schedule(facts.values().stream().map(Facts::terms).toList()).encode();
        charter = new Charter(
                dice.hash(),
                SimulatedHost.CHAIN_ID,
                SimulatedHost.REGISTRY,
                publicKeys(identities),
                publicKeys(epochKeys),
                schedule);
        context = new Context(charter.network(), Registry.FIRST_EPOCH, new Committee(charter.founders()));
        signing = new SigningChecker(context.committee(), this::isHonest, violations::add, approvals::signed);
        wires = new Wires(this);
        for (int number = 0; number < size; number++) {
            Machine machine = new Machine(this, number, identities.get(number), epochKeys.get(number));
            machines.put(machine.key(), machine);
        }
        facts.values().forEach(asset -> timeline.every(() -> dice.seconds(1, 6), () -> mine(asset)));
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

    Context context() {
        return context;
    }

    SimulatedHost host() {
        return host;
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

    List<SimulatedCoin> coins() {
        return facts.values().stream().map(Facts::coin).toList();
    }

    List<Machine> machines() {
        return List.copyOf(machines.values());
    }

    List<Machine> honest() {
        return machines.values().stream()
                .filter(machine -> !cheaters.containsKey(machine))
                .toList();
    }

    Machine machine(PublicKey key) {
        return Objects.requireNonNull(machines.get(key));
    }

    Optional<Cheater> cheater(Machine machine) {
        return Optional.ofNullable(cheaters.get(machine));
    }

    Optional<PublicKey> groupKey() {
        return host.registry().groupKeys().stream().findFirst();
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
        signing.observe(letter);
    }

    /** A task that throws would have ended a real node. */
    void runAs(Machine machine, Runnable task) {
        MDC.put(Simulation.SPEAKER, machine + " at " + timeline.elapsed().toMillis() + " ms");
        try {
            task.run();
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(World.class).error("A node crashed", e);
            machine.kill();
            if (isHonest(machine.key())) {
                violations.add(machine + " crashed: " + e);
            }
        } finally {
            MDC.remove(Simulation.SPEAKER);
        }
    }

    void check() {
        groupKey()
                .ifPresent(key -> facts.values()
                        .forEach(asset -> new VaultChecker(asset, approvals, violations::add).check(key)));
        honest().stream()
                .flatMap(machine -> machine.member().stream())
                .flatMap(member -> BlameChecker.complaints(member.status(), this::isHonest))
                .forEach(violations::add);
    }

    private boolean isHonest(PublicKey member) {
        return !cheaters.containsKey(machine(member));
    }

    private void mine(Facts asset) {
        if (mining) {
            asset.coin().mine();
        }
        check();
    }

    private Facts newAsset(String asset) {
        Pricing pricing = Pricing.of(UtxoAdapters.find(asset), Network.REGTEST);
        SimulatedGateway gateway = host.gateway(asset);
        Terms terms = pricing.terms(List.of(new HostGateway(SimulatedHost.NAME, gateway.address(), Height.ZERO)));
        return new Facts(new SimulatedCoin(pricing, timeline, dice.random(), violations::add), gateway, terms);
    }

    private static List<PublicKey> publicKeys(List<PrivateKey> keys) {
        return keys.stream().map(PrivateKey::publicKey).toList();
    }
}
