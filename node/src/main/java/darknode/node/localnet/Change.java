package darknode.node.localnet;

import darknode.base.Bytes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.bridge.vault.GroupKeys;
import darknode.client.http.NodeException;
import darknode.client.http.Patience;
import darknode.contracts.Act;
import darknode.contracts.DarknodeRegistry;
import darknode.infra.Anvil;
import darknode.infra.Faucet;
import darknode.infra.ProcessId;
import darknode.node.config.Card;
import darknode.node.files.DurableFile;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/**
 * Plays every operator through one change. Each step looks at the nodes and the registry to see what is left, so nodes
 * may be killed meanwhile, and so may this.
 */
final class Change {
    // For one step. Dealing among many nodes on few cores is the slowest.
    private static final Duration PATIENCE_PER_NODE = Duration.ofSeconds(45);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);

    private final LocalNetwork network;
    private final NetworkFolder folder;
    private final ChangePlan plan;
    private final DarknodeRegistry registry;
    private final Commands commands;
    private final Consumer<String> progress;

    Change(
            LocalNetwork network,
            ChangePlan plan,
            DarknodeRegistry registry,
            Commands commands,
            Consumer<String> progress) {
        this.network = network;
        this.folder = network.folder();
        this.plan = plan;
        this.registry = registry;
        this.commands = commands;
        this.progress = progress;
    }

    void run() throws IOException {
        fundGasKey();
        List<NodeFolder> newcomers = folders(plan.joining()).stream()
                .filter(node -> listed(node).isEmpty())
                .toList();
        try (Tasks tasks = new Tasks()) {
            tasks.each(newcomers, this::prepare);
        }
        persist("the new epoch", this::advance);
        persist("the members to hold their shares", this::lackOfShares);
        describe(registry.latestEpoch());
        folders(plan.leaving()).forEach(this::retire);
        if (plan.wish().rotate()) {
            progress.accept("Moving the vaults and the gateways to the new key");
            persist("the rotation to finish", this::moveToNewKey);
        }
        persist(
                "the nodes to be ready",
                () -> running(plan.next()).stream()
                        .flatMap(node -> node.client().problem().stream())
                        .findFirst());
    }

    private void fundGasKey() throws IOException {
        PrivateKey key = PrivateKey.random(new SecureRandom());
        network.description().hosts().values().forEach(host -> Anvil.fund(host.rpc(), key.publicKey()));
        DurableFile.replace(folder.gasKey(), Bytes.utf8(key.toBytes32().toHex()));
    }

    private NodeFolder prepare(NodeFolder node) {
        node.configureNewcomer(folder, network.description());
        commands.on(node, "init");
        commands.on(node, "network", "pin", network.manifest().id().toHex());
        network.start(node);
        progress.accept("Started " + node.name() + " as an observer");
        return node;
    }

    /** Takes the next step towards the new epoch, and says what that waits for. */
    private Optional<String> advance() {
        if (registry.latestEpoch().number() > plan.epoch()) {
            return Optional.empty();
        }
        NodeFolder chair = chair(plan.sitting());
        JsonNode view = commands.on(chair, "committee", "status");
        if (view.path("epoch").asLong() != plan.epoch()) {
            return Optional.of(chair.name() + " sees another epoch");
        }
        JsonNode motion = view.path("motions")
                .valueStream()
                .filter(this::isPlanned)
                .max(Comparator.comparing(
                                (JsonNode open) -> open.path("carried").asBoolean())
                        .thenComparingInt(open -> open.path("approvers").size()))
                .orElseGet(() -> propose(chair));
        if (motion.path("carried").asBoolean()) {
            submit(chair);
        } else {
            approve(motion);
        }
        return Optional.of(motion.path("progress").asString());
    }

    // One that was carried and then replaced cannot come back.
    private boolean isPlanned(JsonNode motion) {
        return (motion.path("carried").asBoolean()
                        || motion.path("approvers").size()
                                < motion.path("needed").asInt())
                && motion.at("/change/kind").asString().equals(plan.kind())
                && texts(motion.at("/change/committee/members")).equals(identities(plan.next()));
    }

    private JsonNode propose(NodeFolder chair) {
        List<String> words = new ArrayList<>(List.of("committee", "propose", "--yes"));
        folders(plan.joining()).forEach(node -> words.add("--add=" + node.card()));
        identities(plan.leaving()).forEach(identity -> words.add("--remove=" + identity));
        if (plan.next().equals(plan.sitting())) {
            words.add("--" + plan.kind());
        }
        JsonNode motion = commands.on(chair, words.toArray(String[]::new));
        progress.accept("The operator of " + chair.name() + " proposed motion "
                + motion.path("id").asString());
        return motion;
    }

    private void approve(JsonNode motion) {
        List<String> approvers = texts(motion.path("approvers"));
        for (NodeFolder node : running(plan.sitting())) {
            if (!approvers.contains(entry(node).identity())) {
                commands.on(
                        node, "committee", "approve", "--yes", motion.path("id").asString());
                progress.accept("The operator of " + node.name() + " approved it");
            }
        }
    }

    private JsonNode submit(NodeFolder node) {
        JsonNode result = commands.on(
                node, "committee", "submit", "--key-file", folder.gasKey().toString());
        result.path("sent")
                .forEach(
                        sent -> progress.accept("Submitted " + sent.path("what").asString()));
        return result;
    }

    private Optional<String> lackOfShares() {
        chair(plan.next());
        return running(plan.next()).stream()
                .filter(node -> {
                    JsonNode status = node.client().get("/v1/status");
                    return status.path("epoch").asLong() <= plan.epoch()
                            || !status.path("hasShare").asBoolean();
                })
                .map(node -> node.name() + " holds none")
                .findFirst();
    }

    private void describe(Act.Epoch epoch) {
        if (!epoch.members().stream().map(PublicKey::toString).toList().equals(identities(plan.next()))) {
            throw new LocalnetException("another change came first, so go on with 'darknode committee'");
        }
        folder.locked(() -> {
            Description next = network.description()
                    .withCommittee(
                            folders(plan.next()).stream().map(this::entry).toList(),
                            new GroupKeys(epoch.groupKeys(), epoch.schnorrKeys()),
                            network.manifest());
            next.write(folder.description());
            return next;
        });
        progress.accept(
                "Epoch " + epoch.number() + " is final, with " + epoch.members().size() + " members");
    }

    // A node erases its shares when it sees the new epoch, so one that was stopped has to run once more.
    private void retire(NodeFolder node) {
        persist(node.name() + " to erase its shares", () -> {
            if (commands.on(node, "key", "show").path("shares").isEmpty()) {
                return Optional.empty();
            }
            network.start(node);
            return Optional.of("it still holds some");
        });
        folder.processes().running(node.name()).ifPresent(ProcessId::stop);
        progress.accept(node.name() + " has erased its shares, and has ended");
    }

    private Optional<String> moveToNewKey() {
        Optional<String> left =
                texts(submit(chair(plan.next())).path("awaited")).stream().findFirst();
        if (left.isPresent()) {
            for (String asset : network.description().assets().keySet()) {
                try (Faucet faucet = network.faucet(asset)) {
                    faucet.mine(1);
                }
            }
        }
        return left;
    }

    /** Repeats a step until nothing is in its way. A command that fails is in the way, since its node may be restarting. */
    private void persist(String what, Supplier<Optional<String>> step) {
        AtomicReference<Optional<String>> obstacle = new AtomicReference<>(Optional.empty());
        Duration limit = PATIENCE_PER_NODE.multipliedBy(
                plan.sitting().size() + plan.joining().size());
        try {
            new Patience(limit, POLL_INTERVAL, network::requireRunning).until(what, () -> {
                Optional<String> found = attempt(step);
                obstacle.set(found);
                return found.isEmpty();
            });
        } catch (Patience.Exhausted e) {
            throw new LocalnetException(
                    e.getMessage() + ": "
                            + Objects.requireNonNull(obstacle.get()).orElse("") + ". Run the command again to go on",
                    e);
        }
    }

    private static Optional<String> attempt(Supplier<Optional<String>> step) {
        try {
            return step.get();
        } catch (LocalnetException | NodeException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private NodeFolder chair(List<Integer> numbers) {
        return running(numbers).stream().findFirst().orElseThrow(() -> new LocalnetException("no member is running"));
    }

    private List<NodeFolder> running(List<Integer> numbers) {
        return folders(numbers).stream().filter(network::isRunning).toList();
    }

    private List<NodeFolder> folders(List<Integer> numbers) {
        return numbers.stream().map(folder::node).toList();
    }

    private List<String> identities(List<Integer> numbers) {
        return folders(numbers).stream().map(node -> entry(node).identity()).toList();
    }

    private Description.Node entry(NodeFolder node) {
        return listed(node)
                .orElseGet(() -> node.describe(
                        Card.read(node.card()).identity(),
                        folder.processes().last(node.name()).map(ProcessId::pid).orElse(0L)));
    }

    private Optional<Description.Node> listed(NodeFolder node) {
        return network.description().nodes().stream()
                .filter(entry -> folder.node(entry).equals(node))
                .findFirst();
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asString).toList();
    }
}
