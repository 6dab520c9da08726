package darknode.node.cli;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.node.http.Json;
import darknode.node.localnet.AutoMiner;
import darknode.node.localnet.Blueprint;
import darknode.node.localnet.Changes;
import darknode.node.localnet.Faucets;
import darknode.node.localnet.Interruptible;
import darknode.node.localnet.LocalNetwork;
import darknode.node.localnet.LocalnetException;
import darknode.node.localnet.Playground;
import darknode.node.localnet.Rehearsal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

/** {@code darknode localnet}. */
@Command(name = "localnet", description = "Run a whole network on this machine.", synopsisSubcommandLabel = "COMMAND")
final class LocalnetCommand {
    // More would take minutes, and no test of confirmations or maturity needs it.
    private static final int MAX_BLOCKS = 10_000;

    private final Output output;

    @Spec
    CommandSpec spec = CommandSpec.create();

    static final class Folder {
        @Option(names = "--dir", required = true, paramLabel = "DIR", description = "The network's folder.")
        Path path = Path.of("");

        LocalNetwork network() {
            return LocalNetwork.in(path);
        }
    }

    LocalnetCommand(Output output) {
        this.output = output;
    }

    @Command(name = "up", description = "Start the chains and the nodes, and return once they can sign.")
    void up(@Mixin Folder folder, @Mixin BlueprintOptions parts) {
        Blueprint blueprint =
                usage("up", () -> parts.blueprint(Plugins.named(spec))).withPlayground();
        LocalNetwork network = Interruptible.run(
                () -> LocalNetwork.up(folder.path, blueprint, output::progress),
                () -> {},
                () -> output.failure("interrupted; every process that was started has ended", 1));
        network.detach();
        output.result(network.description(), LocalnetText.summary(network));
    }

    @Command(name = "fund", description = "Pay an address, mining nothing, and print the txid.")
    void fund(
            @Mixin Folder folder,
            @Parameters(paramLabel = "ASSET", description = "A coin, a token, or a host's own coin.") String asset,
            @Parameters(paramLabel = "ADDRESS", description = "Whom to pay.") String address,
            @Parameters(paramLabel = "BASE_UNITS", description = "How much, in the coin's smallest unit.")
                    Amount amount,
            @Option(
                            names = "--data",
                            paramLabel = "HEX",
                            description = "Add an OP_RETURN output that holds this; may be repeated.")
                    @Nullable
                    List<Bytes> data) {
        LocalNetwork network = folder.network();
        List<Bytes> notes = Objects.requireNonNullElse(data, List.of());
        if (!notes.isEmpty() && network.manifest().asset(asset).isEmpty()) {
            throw mistake("fund", "--data is for a coin with a chain of its own");
        }
        Faucets.Paid paid = usage("fund", () -> new Faucets(network).fund(asset, address, amount, notes));
        output.result(new Funded(paid.txid(), paid.index()), paid.txid());
    }

    @Command(name = "mine", description = "Mine blocks on an asset's own chain.")
    void mine(
            @Mixin Folder folder,
            @Parameters(paramLabel = "ASSET", description = "A coin, a token, or a host's own coin.") String asset,
            @Parameters(paramLabel = "BLOCKS", description = "How many.") int blocks) {
        if (blocks < 0 || blocks > MAX_BLOCKS) {
            throw mistake("mine", "the number of blocks must lie between 0 and " + MAX_BLOCKS);
        }
        LocalNetwork network = folder.network();
        List<String> hashes = usage("mine", () -> new Faucets(network).mine(asset, blocks));
        output.result(
                new Mined(asset, hashes), "Mined %d %s block%s.".formatted(blocks, asset, blocks == 1 ? "" : "s"));
    }

    @Command(name = "stop", description = "Kill one node, as a crash would.")
    void stop(@Mixin Folder folder, @Parameters(paramLabel = "NODE", description = "Its number, from 0.") int node) {
        LocalNetwork network = folder.network();
        long pid = usage("stop", () -> network.description().node(node)).pid();
        boolean wasRunning = network.stop(node);
        output.result(
                new NodeState(node, pid, false), "Node " + node + (wasRunning ? " was killed." : " was not running."));
    }

    @Command(name = "start", description = "Start a stopped node again, and return once its API answers.")
    void start(@Mixin Folder folder, @Parameters(paramLabel = "NODE", description = "Its number, from 0.") int node) {
        LocalNetwork network = folder.network();
        usage("start", () -> network.description().node(node));
        long pid = network.start(node);
        network.detach();
        output.result(new NodeState(node, pid, true), "Node " + node + " is running as process " + pid + ".");
    }

    @Command(
            name = "reshare",
            description = "Hand the key to another committee, through the operators' own commands.",
            footer = {
                "%nGrowing adds nodes, shrinking removes the last ones, and the same number refreshes the shares. If it is cut short, run it again.",
                "%nExample:",
                "  darknode localnet reshare --dir net --nodes 7"
            })
    void reshare(
            @Mixin Folder folder,
            @Option(
                            names = "--nodes",
                            required = true,
                            paramLabel = "N",
                            description = "How many members there will be.")
                    int nodes,
            @Option(names = "--replace", description = "Make all of them new nodes.") boolean replace) {
        usage("reshare", () -> Blueprint.checkSize(nodes));
        change(folder, changes -> changes.reshare(nodes, replace));
    }

    @Command(
            name = "rotate",
            description =
                    "Make a new key and move the vaults and the gateways to it, through the operators' own commands.",
            footer = {
                "%nIt mines as needed. If it is cut short, run it again.",
                "%nExample:",
                "  darknode localnet rotate --dir net"
            })
    void rotate(@Mixin Folder folder) {
        change(folder, Changes::rotate);
    }

    @Command(name = "down", description = "End every process of the network. The logs stay.")
    void down(@Mixin Folder folder) {
        int stopped = folder.network().down();
        output.result(
                Map.of("stopped", stopped), stopped == 0 ? "Nothing was running." : "Ended " + stopped + " processes.");
    }

    /** The process that {@code up --auto-mine} leaves running. */
    @Command(name = "auto-mine", hidden = true)
    void autoMine(@Mixin Folder folder) throws InterruptedException {
        AutoMiner.run(folder.network());
    }

    /** The process that {@code up} leaves running for the bridge page. */
    @Command(name = "playground", hidden = true)
    void playground(@Mixin Folder folder, @Parameters(paramLabel = "PORT") int port)
            throws IOException, InterruptedException {
        try (Playground _ = new Playground(folder.network(), port)) {
            new CountDownLatch(1).await();
        }
    }

    /** What the launcher records its snapshot of classes from. */
    @Command(name = "rehearse", hidden = true)
    void rehearse() throws IOException {
        Logging.silence();
        Main.run(
                new String[] {"--help", "--json"},
                new PrintWriter(Writer.nullWriter()),
                new PrintWriter(Writer.nullWriter()));
        Rehearsal.run();
    }

    private void change(Folder folder, Consumer<Changes> change) {
        LocalNetwork network = folder.network();
        try {
            change.accept(new Changes(network, LocalnetCommand::runAsOperator, output::progress));
        } finally {
            // The committee may depend on the newcomers by now.
            network.detach();
        }
        output.result(network.description(), LocalnetText.summary(network));
    }

    private static JsonNode runAsOperator(List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.concat(arguments.stream(), Stream.of("--json")).toArray(String[]::new);
        if (Main.run(words, new PrintWriter(out), new PrintWriter(err)) != 0) {
            throw new LocalnetException(
                    "'darknode " + String.join(" ", arguments) + "' failed: " + (err + out.toString()).strip());
        }
        return Json.parse(Bytes.utf8(out.toString()));
    }

    private <T> T usage(String command, Supplier<T> check) {
        return Failures.usage(Objects.requireNonNull(spec.subcommands().get(command)), check);
    }

    private ParameterException mistake(String command, String message) {
        return new ParameterException(spec.subcommands().get(command), message);
    }

    record Funded(String txid, int vout) {}

    record Mined(String asset, List<String> blocks) {}

    record NodeState(int node, long pid, boolean running) {}
}
