package darknode.node.cli;

import java.io.Console;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The question that comes before what cannot be taken back: an approval, a payment, or showing a secret. */
final class Consent {
    @Spec(Spec.Target.MIXEE)
    CommandSpec spec = CommandSpec.create();

    @Option(names = "--yes", description = "Do not ask. It is required where there is no terminal.")
    boolean given;

    /** Shows what is to be approved, and returns only if the user agrees. */
    void obtain(Output output, String what) {
        obtain(output, what, "An approval cannot be taken back. Type yes to give it: ");
    }

    void obtain(Output output, String what, String question) {
        if (given) {
            return;
        }
        output.progress(what);
        Console console = Optional.ofNullable(System.console())
                .filter(Console::isTerminal)
                .orElseThrow(() -> new ParameterException(
                        spec.commandLine(), "there is no terminal to ask on; add --yes to approve this"));
        String answer = console.readLine("%s", question);
        if (answer == null || !answer.strip().equalsIgnoreCase("yes")) {
            throw new CommandException("nothing was approved");
        }
    }
}
