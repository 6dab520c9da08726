package darknode.node.cli;

import darknode.client.http.NodeClient;
import darknode.node.audit.Audit;
import darknode.node.audit.Finding;
import darknode.node.config.Manifest;
import darknode.node.config.Setup;
import darknode.node.daemon.Chains;
import java.net.URI;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.slf4j.event.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code darknode audit}. */
@Command(name = "audit", description = "Check the reserves against the chains, with no key. Exits with 1 on a deficit.")
final class AuditCommand implements Callable<Integer> {
    private final Output output;

    @Mixin
    ConfigOption config = new ConfigOption();

    @Option(
            names = "--node",
            paramLabel = "URL",
            description = "Any node's API, for its gateway list (default: the configuration's).")
    Optional<URI> node = Optional.empty();

    record Report(boolean solvent, List<Finding> assets) {}

    AuditCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() {
        Setup setup = config.load();
        Logging.setLevel(Level.WARN);
        try (Chains chains = new Chains(setup)) {
            NodeClient source = new NodeClient(node.orElseGet(setup.config().api()::url));
            List<Finding> findings = new Audit(chains, InstantSource.system(), output::progress).run(source);
            Report report = new Report(
                    findings.stream().allMatch(finding -> finding.alarms().isEmpty()), findings);
            output.result(report, text(report, setup.manifest()));
            return report.solvent() ? 0 : 1;
        }
    }

    private static String text(Report report, Manifest manifest) {
        AmountTable<Finding> table = new AmountTable<>(
                        report.assets(), Finding::asset, finding -> manifest.decimals(finding.asset()))
                .row("Holdings", Finding::holdings)
                .row("Supply", Finding::supply)
                .row("Unclaimed mints", Finding::unclaimed)
                .row("Unpaid burns", Finding::unpaidBurns)
                .row("Surplus", Finding::surplus);
        String alarms = report.assets().stream()
                .flatMap(finding -> finding.alarms().stream().map(alarm -> finding.asset() + ": " + alarm))
                .collect(Collectors.joining("\n"));
        return "\n" + table + "\n" + (report.solvent() ? "The coins cover everything that is owed." : alarms);
    }
}
