package darknode.node.bench;

import darknode.base.Amount;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenOutput;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.client.http.Patience;
import darknode.node.localnet.Blueprint;
import darknode.node.localnet.LocalNetwork;
import darknode.node.localnet.NodeFolder;
import darknode.node.localnet.RenClient;
import darknode.node.localnet.Traveller;
import darknode.node.localnet.Traveller.Paid;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;

/** A local network of four node processes for BTC, which poll as an operator's do, and one user of it. */
public final class Rig implements AutoCloseable {
    static final String ASSET = "BTC";
    static final int NODES = 4;

    private static final Duration LIMIT = Duration.ofMinutes(5);
    private static final Patience PATIENCE = new Patience(LIMIT, Duration.ofMillis(25), () -> {});
    private static final Patience WATCHFUL = new Patience(LIMIT, Duration.ofMillis(5), () -> {});
    private static final Duration QUIET_WINDOW = Duration.ofMillis(500);
    private static final Duration QUIET_CPU = Duration.ofMillis(100);
    private static final int MAX_WINDOWS = 60;
    private static final int AT_ONCE = 32;
    private static final int DEPOSITS_IN_RESERVE = 10;

    private final LocalNetwork network;
    private final Traveller user;
    private final List<RenClient> clients;
    private final Amount amount;

    private Rig(LocalNetwork network) {
        this.network = network;
        this.user = new Traveller(network, ASSET);
        this.clients = IntStream.range(0, NODES)
                .mapToObj(node -> new RenClient(network.client(node)))
                .toList();
        this.amount = Amount.of(
                network.manifest().assets().getFirst().minimumReserve().toLong() / DEPOSITS_IN_RESERVE);
    }

    /** The caller discards the folder, which ends the processes. */
    public static Rig up(Path folder, Consumer<String> progress) {
        Blueprint blueprint = new Blueprint(NODES, List.of(ASSET), Blueprint.DEFAULT.hosts(), Map.of(), false);
        Rig rig = new Rig(LocalNetwork.up(folder, blueprint, progress));
        progress.accept("Restarting the nodes with the default poll interval");
        rig.whileStopped(() -> rig.folders().forEach(Rig::dropPollInterval));
        return rig;
    }

    @Override
    public void close() {
        user.close();
    }

    LocalNetwork network() {
        return network;
    }

    Traveller user() {
        return user;
    }

    /** The size of each transfer. */
    Amount amount() {
        return amount;
    }

    /** Any number is taken for one of the nodes, so that requests can be spread over them. */
    RenClient client(int number) {
        return clients.get(number % NODES);
    }

    List<NodeFolder> folders() {
        return IntStream.range(0, NODES).mapToObj(network::node).toList();
    }

    List<Usage> usages() {
        return network.description().nodes().stream()
                .map(node -> new Usage(node.pid()))
                .toList();
    }

    /** Of all the nodes, so far. */
    Duration cpu() {
        return usages().stream().map(Usage::cpu).reduce(Duration.ZERO, Duration::plus);
    }

    /** New gateways, each stored by a quorum. */
    List<Gateway> register(int count) {
        return IntStream.range(0, count)
                .boxed()
                .gather(Gatherers.mapConcurrent(AT_ONCE, number -> {
                    Gateway gateway = user.newGateway();
                    client(number).submitGateway(gateway, user.origin());
                    return gateway;
                }))
                .toList();
    }

    /** In one transaction, which is not mined. */
    List<Paid> pay(List<Gateway> gateways) {
        List<Outpoint> outpoints = user.faucet()
                .pay(gateways.stream()
                        .map(gateway -> new Output(
                                amount, user.origin().addressOf(gateway).script()))
                        .toList());
        return IntStream.range(0, gateways.size())
                .mapToObj(index -> new Paid(gateways.get(index), outpoints.get(index), amount))
                .toList();
    }

    /** From just before a block is mined until node 0 has logged these approvals and its API serves the last. */
    Duration timeApproval(List<Paid> deposits) {
        ApprovalLog log = new ApprovalLog(
                network.node(0).log(), deposits.stream().map(Paid::outpoint).toList());
        long start = System.nanoTime();
        user.faucet().mine(1);
        WATCHFUL.until("the approvals", log::hasAll);
        user.await(client(0), deposits.getLast().transaction());
        return Timings.since(start);
    }

    /** How many of them the nodes serve with a signature that the group key verifies; all, or it throws. */
    int verify(List<Paid> deposits) {
        PublicKey key = PublicKey.fromHex(network.description().groupKey());
        int verified = 0;
        for (Paid deposit : deposits) {
            RenOutput approval = user.await(client(verified), deposit.transaction());
            BenchException.require(
                    approval.signature()
                            .filter(signature -> key.verifies(approval.sigHash(), signature))
                            .isPresent(),
                    "deposit " + deposit.outpoint() + " has no valid approval");
            verified++;
        }
        return verified;
    }

    void whileStopped(Runnable work) {
        IntStream.range(0, NODES).forEach(network::stop);
        work.run();
        IntStream.range(0, NODES).forEach(network::start);
        IntStream.range(0, NODES).forEach(this::awaitReady);
    }

    void awaitReady(int node) {
        await(
                "node " + node + " to be ready",
                () -> client(node).node().problem().isEmpty());
    }

    void await(String what, BooleanSupplier condition) {
        PATIENCE.until(what, condition);
    }

    /** Until the nodes have nothing more to do, going by the CPU that they use; for half a minute at most. */
    void awaitQuiet() {
        for (int window = 0; window < MAX_WINDOWS; window++) {
            Duration before = cpu();
            pause(QUIET_WINDOW);
            if (cpu().minus(before).compareTo(QUIET_CPU) < 0) {
                return;
            }
        }
    }

    static void pause(Duration duration) {
        try {
            Thread.sleep(duration);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new BenchException("interrupted");
        }
    }

    private static void dropPollInterval(NodeFolder node) {
        try {
            Files.writeString(
                    node.config(), Files.readString(node.config()).replaceAll("(?m)^poll_interval = .*$", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
