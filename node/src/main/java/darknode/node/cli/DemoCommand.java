package darknode.node.cli;

import com.fasterxml.jackson.annotation.JsonInclude;
import darknode.node.localnet.Blueprint;
import darknode.node.localnet.Demo;
import darknode.node.localnet.HostedDemo;
import darknode.node.localnet.Interruptible;
import darknode.node.localnet.LocalNetwork;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code darknode demo}. */
@Command(name = "demo", description = "Start a local network, move each asset in and out, and clean up.")
final class DemoCommand implements Callable<Integer> {
    private final Output output;
    private final long start = System.nanoTime();
    private boolean detached;

    @Mixin
    BlueprintOptions parts = new BlueprintOptions();

    @Option(names = "--keep", description = "Leave the network up, and print the link to its bridge page.")
    boolean keep;

    @Spec
    CommandSpec spec = CommandSpec.create();

    record Summary(
            List<Demo.Trip> trips,
            List<HostedDemo.Trip> hostedTrips,
            long seconds,
            @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<Kept> kept) {}

    record Kept(String dir, URI app) {}

    DemoCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() throws IOException {
        Blueprint blueprint = Failures.usage(spec.commandLine(), () -> parts.blueprint(Plugins.named(spec)));
        Path folder = Files.createTempDirectory("darknode-demo");
        Summary summary = Interruptible.run(
                () -> travel(LocalNetwork.up(folder, keep ? blueprint.withPlayground() : blueprint, this::tell)),
                () -> {
                    if (!detached) {
                        LocalNetwork.discard(folder);
                    }
                },
                () -> output.failure("interrupted; every process that was started has ended", 1));
        output.result(
                summary,
                table(summary.trips()) + hostedTable(summary.hostedTrips()) + "\nDone in " + summary.seconds()
                        + " s. "
                        + (keep
                                ? "The network is still up.\n\n" + LocalnetText.directions(LocalNetwork.in(folder))
                                : "Every process has ended."));
        return 0;
    }

    private Summary travel(LocalNetwork network) {
        List<Demo.Trip> trips = new Demo(network, this::tell).run();
        List<HostedDemo.Trip> hostedTrips = new HostedDemo(network, this::tell).run();
        return new Summary(
                trips, hostedTrips, elapsed().toSeconds(), keep ? Optional.of(keep(network)) : Optional.empty());
    }

    private Kept keep(LocalNetwork network) {
        Kept kept = new Kept(
                network.folder().root().toString(), network.description().app());
        network.detach();
        detached = true;
        return kept;
    }

    private synchronized void tell(String step) {
        output.progress("%3d s  %s".formatted(elapsed().toSeconds(), step));
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    private static String table(List<Demo.Trip> trips) {
        if (trips.isEmpty()) {
            return "";
        }
        AmountTable<Demo.Trip> table = new AmountTable<>(trips, Demo.Trip::asset, Demo.Trip::decimals)
                .row("Deposited", Demo.Trip::deposited)
                .row("  network fee", Demo.Trip::depositFee)
                .row("  gateway fee", Demo.Trip::mintFee)
                .row("Minted", Demo.Trip::minted)
                .row("Burned", Demo.Trip::burned)
                .row("  gateway fee", Demo.Trip::burnFee)
                .row("  network fee", Demo.Trip::payoutFee)
                .row("Coins received", Demo.Trip::received)
                .row("Tokens left", Demo.Trip::tokensLeft);
        return "\n" + table;
    }

    private static String hostedTable(List<HostedDemo.Trip> trips) {
        if (trips.isEmpty()) {
            return "";
        }
        AmountTable<HostedDemo.Trip> table = new AmountTable<>(trips, HostedDemo.Trip::asset, HostedDemo.Trip::decimals)
                .row("Locked", HostedDemo.Trip::locked)
                .row("Minted", HostedDemo.Trip::minted)
                .row("Burned", HostedDemo.Trip::burned)
                .row("Released", HostedDemo.Trip::released);
        return "\n" + table;
    }
}
