package darknode.node.cli;

import picocli.CommandLine.Command;

/** {@code darknode inspect}. */
@Command(
        name = "inspect",
        description = "Decode and derive things offline.",
        subcommands = {InspectBlockCommand.class, InspectGatewayCommand.class})
final class InspectCommand {}
