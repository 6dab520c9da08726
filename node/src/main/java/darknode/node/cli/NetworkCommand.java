package darknode.node.cli;

import darknode.base.Bytes32;
import darknode.node.config.Card;
import darknode.node.config.ConfigEdit;
import darknode.node.config.Manifest;
import darknode.node.config.Setup;
import darknode.node.daemon.Chains;
import darknode.node.doctor.Check;
import darknode.node.files.DurableFile;
import darknode.node.founding.Inspection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code darknode network}. */
@Command(
        name = "network",
        description = "Found a network together with other operators. Each step can be run again.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {NetworkDeployCommand.class, NetworkFinishCommand.class},
        footer = {
            "%nIn order:",
            "  everybody:  darknode init --address HOST:PORT",
            "  one of you: darknode network deploy --name NAME --fee-recipient 0x... CARD...",
            "  everybody:  darknode network check; darknode network pin HASH; darknode run",
            "  the same:   darknode network finish --renounce"
        })
final class NetworkCommand {
    private final Output output;

    record Report(Bytes32 manifestHash, boolean sound, boolean pinned, List<Check> checks) {}

    NetworkCommand(Output output) {
        this.output = output;
    }

    @Command(
            name = "check",
            description = "Show the manifest's hash, and check it and its contracts through your own chain nodes.")
    int check(@Mixin ConfigOption config) {
        Setup setup = Setup.loadUnpinned(config.file);
        return report(
                setup,
                inspect(config, setup),
                setup.config()
                        .manifestHash()
                        .equals(Optional.of(setup.manifest().id())));
    }

    @Command(name = "pin", description = "Check the manifest, and make it the only one that this node accepts.")
    int pin(
            @Mixin ConfigOption config,
            @Parameters(paramLabel = "HASH", description = "Its hash, as the other operators have read it to you.")
                    Bytes32 hash)
            throws IOException {
        Setup setup = Setup.loadUnpinned(config.file);
        if (!setup.manifest().id().equals(hash)) {
            throw new CommandException("your manifest has another hash, "
                    + setup.manifest().id() + "; find out why before you pin anything");
        }
        if (setup.config().manifestHash().filter(Predicate.not(hash::equals)).isPresent()) {
            throw new CommandException("another manifest is pinned. To leave that network, remove manifest_hash from "
                    + config.file + " and move the data folder away");
        }
        List<Check> checks = inspect(config, setup);
        if (Check.allPass(checks) && setup.config().manifestHash().isEmpty()) {
            ConfigEdit.add(config.file, "manifest_hash", hash);
        }
        return report(setup, checks, Check.allPass(checks));
    }

    private List<Check> inspect(ConfigOption config, Setup setup) {
        output.progress("Reading the contracts");
        List<Check> checks = new ArrayList<>();
        try (Chains chains = new Chains(setup)) {
            Inspection inspection = new Inspection(setup.manifest(), chains::host);
            checks.add(membership(inspection, DurableFile.folderOf(config.file).resolve("card.json")));
            chains.coins().stream()
                    .filter(coin -> coin.start().isAbove(coin.node().tip()))
                    .forEach(coin -> checks.add(Check.failed(
                            coin.asset(),
                            "the manifest starts at block " + coin.start() + ", which your chain node lacks",
                            "Let it catch up; deposits before that block would be missed.")));
            checks.addAll(inspection.all());
        }
        return checks;
    }

    private static Check membership(Inspection inspection, Path cardFile) {
        if (Files.notExists(cardFile)) {
            return Check.warning(
                    "you", "there is no " + cardFile + " to look for among the members", "An observer needs none.");
        }
        return inspection.seat(Card.read(cardFile));
    }

    private int report(Setup setup, List<Check> checks, boolean pinned) {
        Manifest manifest = setup.manifest();
        String members = manifest.members().stream()
                .map(member -> "  " + member.identity() + " " + member.address())
                .collect(Collectors.joining("\n"));
        output.result(
                new Report(manifest.id(), Check.allPass(checks), pinned, checks),
                "%s (%s), founded by these members; know who holds each key:\n%s\n%s\nThe manifest's hash is %s. It is %s."
                        .formatted(
                                manifest.name(),
                                manifest.network(),
                                members,
                                Check.toText(checks),
                                manifest.id(),
                                pinned ? "pinned" : "not pinned"));
        return Check.allPass(checks) ? 0 : 1;
    }
}
