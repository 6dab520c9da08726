package darknode.node.cli;

import darknode.base.curve.PrivateKey;
import darknode.client.http.NodeClient;
import darknode.client.http.NodeException;
import darknode.client.http.Patience;
import darknode.node.admin.AdminClient;
import darknode.node.config.Setup;
import darknode.node.daemon.Chains;
import darknode.node.http.JsonField;
import darknode.node.submit.Backlog;
import darknode.node.submit.Submitter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code darknode committee submit}. */
@Command(
        name = "submit",
        description =
                "Send what the committee has signed to the registry and the gateways. Your account only pays the gas.",
        footer = {
            "%nIt skips what the chains have already, so it can be run again. A node with committee.gas_key_file does this by itself.",
            "%nExample:",
            "  darknode committee submit --key-file gas.key --wait"
        })
final class CommitteeSubmitCommand implements Callable<Integer> {
    // Newcomers start their nodes when they can, and a vault's move needs its confirmations.
    private static final Duration LIMIT = Duration.ofDays(7);

    private final Output output;
    private final List<Submitter.Sent> sent = new ArrayList<>();
    private List<String> told = List.of();

    @Mixin
    ConfigOption config = new ConfigOption();

    @Mixin
    KeyOption key = new KeyOption();

    @Option(
            names = "--wait",
            description =
                    "Go on until every carried motion, and all that a rotation moves, is final. It does not sit out a recovery's delay.")
    boolean wait;

    record Result(List<Submitter.Sent> sent, List<String> failures, List<String> awaited) {}

    CommitteeSubmitCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() {
        Setup setup = config.load();
        PrivateKey gasKey = key.find().orElseThrow(KeyOption::missing);
        NodeClient node = AdminClient.of(setup.config());
        try (Chains chains = new Chains(setup)) {
            Submitter submitter = new Submitter(setup.manifest(), chains::host, gasKey);
            Result first = submit(submitter, backlog(node));
            Result result = isOver(first)
                    ? first
                    : new Patience(LIMIT, setup.config().pollInterval(), () -> {})
                            .await(
                                    "the changes to be final",
                                    () -> retry(submitter, node).filter(this::isOver));
            output.result(result, summary(result));
            if (!result.failures().isEmpty()) {
                throw new CommandException(String.join("\n", result.failures()));
            }
            return 0;
        }
    }

    private boolean isOver(Result result) {
        return !wait || result.awaited().isEmpty() || !result.failures().isEmpty();
    }

    // A node that answered once may be restarting.
    private Optional<Result> retry(Submitter submitter, NodeClient node) {
        try {
            return Optional.of(submit(submitter, backlog(node)));
        } catch (NodeException e) {
            tell(List.of(String.valueOf(e.getMessage())));
            return Optional.empty();
        }
    }

    private Result submit(Submitter submitter, Backlog backlog) {
        tell(backlog.awaited());
        Submitter.Outcome outcome = submitter.submit(backlog);
        outcome.sent().forEach(each -> output.progress("Submitted " + each.what() + " in " + each.transaction()));
        sent.addAll(outcome.sent());
        return new Result(List.copyOf(sent), outcome.failures(), backlog.awaited());
    }

    private void tell(List<String> awaited) {
        awaited.stream()
                .filter(line -> !told.contains(line))
                .forEach(line -> output.progress("Not final yet: " + line));
        told = awaited;
    }

    private static Backlog backlog(NodeClient node) {
        return Backlog.read(new JsonField("", node.get("/committee/backlog")));
    }

    private static String summary(Result result) {
        if (!result.awaited().isEmpty()) {
            return "More is under way; see 'darknode committee status'.";
        }
        return result.sent().isEmpty()
                ? "There is nothing to submit. 'darknode committee status' shows any motion that lacks approvals."
                : "It is final.";
    }
}
