package darknode.node.cli;

import java.util.Map;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code darknode completion}. */
@Command(
        name = "completion",
        description = "Print the script that completes these commands in bash and zsh.",
        footer = {"%nExample:", "  source <(darknode completion)"})
final class CompletionCommand implements Runnable {
    private final Output output;

    @Spec
    CommandSpec spec = CommandSpec.create();

    CompletionCommand(Output output) {
        this.output = output;
    }

    @Override
    public void run() {
        String script = AutoComplete.bash("darknode", spec.root().commandLine());
        output.result(Map.of("script", script), script);
    }
}
