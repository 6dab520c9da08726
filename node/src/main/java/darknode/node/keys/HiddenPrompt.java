package darknode.node.keys;

import java.io.Console;
import java.util.Optional;

/** Asks for secrets on the terminal, without showing them. An answer is empty if there is no terminal. */
public final class HiddenPrompt {
    private HiddenPrompt() {}

    public static Optional<String> ask(String question) {
        return Optional.ofNullable(System.console())
                .filter(Console::isTerminal)
                .map(console -> console.readPassword("%s", question))
                .map(String::new);
    }

    /** For a passphrase that nothing can check yet. */
    public static Optional<String> askTwice(String question) {
        Optional<String> first = ask(question);
        if (first.isPresent() && !first.equals(ask("The same again: "))) {
            throw new KeyException("the two passphrases differ; nothing was changed");
        }
        return first;
    }
}
