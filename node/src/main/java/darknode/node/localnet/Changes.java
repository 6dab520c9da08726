package darknode.node.localnet;

import darknode.base.curve.PublicKey;
import darknode.chains.host.HostChain;
import darknode.contracts.Act;
import darknode.contracts.DarknodeRegistry;
import darknode.infra.FileLocks;
import darknode.mpc.Committee;
import darknode.node.config.Manifest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Changes a local network's committee or its key, one change at a time. */
public final class Changes {
    private final LocalNetwork network;
    private final Commands commands;
    private final Consumer<String> progress;

    public Changes(LocalNetwork network, Commands commands, Consumer<String> progress) {
        this.network = network;
        this.commands = commands;
        this.progress = progress;
    }

    /** Keeps the first nodes, unless all are to be replaced. With nobody joining or leaving, it refreshes. */
    public void reshare(int nodes, boolean replace) {
        make(new ChangePlan.Wish(nodes, replace, false));
    }

    public void rotate() {
        make(new ChangePlan.Wish(network.description().nodes().size(), false, true));
    }

    private void make(ChangePlan.Wish wish) {
        network.requireRunning();
        Manifest manifest = network.manifest();
        Description.Host home = network.description().host(manifest.home());
        try (HostChain chain = LocalHost.connect(manifest.home(), home.rpc(), home.chainId())) {
            DarknodeRegistry registry = new DarknodeRegistry(chain, manifest.registry());
            FileLocks.holding(network.folder().changeLock(), () -> {
                makeAlone(wish, registry);
                return wish;
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void makeAlone(ChangePlan.Wish wish, DarknodeRegistry registry) throws IOException {
        Optional<ChangePlan> begun = ChangePlan.read(network.folder().changePlan());
        if (begun.isPresent()) {
            progress.accept("Finishing the " + begun.get().kind() + " that was begun before");
            carryOut(begun.get(), registry);
        }
        if (!begun.map(ChangePlan::wish).equals(Optional.of(wish))) {
            ChangePlan plan = plan(wish, registry.latestEpoch());
            plan.write(network.folder().changePlan());
            carryOut(plan, registry);
        }
    }

    private ChangePlan plan(ChangePlan.Wish wish, Act.Epoch epoch) {
        List<Description.Node> nodes = network.description().nodes();
        if (!nodes.stream()
                .map(node -> PublicKey.fromHex(node.identity()))
                .toList()
                .equals(epoch.members())) {
            throw new LocalnetException("the members were changed by hand, so go on with 'darknode committee'");
        }
        List<NodeFolder> sitting = nodes.stream().map(network.folder()::node).toList();
        long running = sitting.stream().filter(network::isRunning).count();
        int quorum = new Committee(epoch.members()).quorum();
        if (running < quorum) {
            throw new LocalnetException(
                    "only %d of the %d nodes needed are running; use 'localnet start'".formatted(running, quorum));
        }
        // A rotation that follows an unfinished resharing is for however many members that seated.
        ChangePlan plan = ChangePlan.of(
                wish.rotate() ? new ChangePlan.Wish(nodes.size(), false, true) : wish,
                epoch.number(),
                sitting.stream().map(NodeFolder::number).toList(),
                network.folder().firstUnusedNode());
        long stopped = sitting.stream()
                .filter(node -> plan.next().contains(node.number()) && !network.isRunning(node))
                .count();
        if (stopped > (plan.next().size() - 1) / 3) {
            throw new LocalnetException(
                    stopped + " of the nodes that would stay are stopped, which is too many; use 'localnet start'");
        }
        return plan;
    }

    private void carryOut(ChangePlan plan, DarknodeRegistry registry) throws IOException {
        new Change(network, plan, registry, commands, progress).run();
        Files.delete(network.folder().changePlan());
    }
}
