package darknode.node.keys;

import darknode.base.Bytes;
import darknode.node.files.FileErrors;
import darknode.node.files.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** What unlocks a keys folder. It never comes from an argument, which other users can see in the process list. */
public final class Passphrase {
    public static final String VARIABLE = "DARKNODE_PASSPHRASE";

    private static final String NEW_VARIABLE = "DARKNODE_NEW_PASSPHRASE";
    private static final String WALLET_VARIABLE = "DARKNODE_WALLET_PASSPHRASE";

    private final String text;

    private Passphrase(String text) {
        this.text = text;
    }

    public static Passphrase of(String text) {
        if (text.isBlank()) {
            throw new KeyException("the passphrase is empty");
        }
        if (TextFile.isGarbled(text)) {
            throw new KeyException(
                    "the passphrase has characters that cannot be read; keep it in a file saved as UTF-8");
        }
        // Keyboards differ in how they spell the same accented letter.
        return new Passphrase(Normalizer.normalize(text, Normalizer.Form.NFKC));
    }

    /** From the file if one is given, else from the environment, else from the terminal. */
    public static Passphrase find(Optional<Path> file) {
        return find(file, System.getenv(), () -> HiddenPrompt.ask("Passphrase: "));
    }

    /** As {@link #find}, for new keys: a typed one is asked for twice. */
    public static Passphrase choose(Optional<Path> file) {
        return find(file, System.getenv(), Passphrase::promptTwice);
    }

    /** The one that is to replace the present one. */
    public static Passphrase chooseAnother(Optional<Path> file) {
        return find(file, NEW_VARIABLE, Passphrase::promptTwice, "the new passphrase with --new-passphrase-file");
    }

    /** A wallet has a variable of its own, so that it is never locked with a node's passphrase by accident. */
    public static Passphrase ofWallet(Optional<Path> file) {
        return ofWallet(file, () -> HiddenPrompt.ask("Wallet passphrase: "));
    }

    public static Passphrase chooseForWallet(Optional<Path> file) {
        return ofWallet(file, () -> HiddenPrompt.askTwice("A passphrase to encrypt the wallet's files: "));
    }

    static Passphrase find(Optional<Path> file, Map<String, String> environment, Supplier<Optional<String>> prompt) {
        return file.map(Passphrase::read)
                .or(() -> Optional.ofNullable(environment.get(VARIABLE)))
                .or(prompt)
                .map(Passphrase::of)
                .orElseThrow(() -> new KeyException("the keys need a passphrase: set passphrase_file in the"
                        + " configuration, set " + VARIABLE + ", or run this in a terminal"));
    }

    Bytes bytes() {
        return Bytes.utf8(text);
    }

    private static Passphrase ofWallet(Optional<Path> file, Supplier<Optional<String>> prompt) {
        return find(file, WALLET_VARIABLE, prompt, "the wallet's passphrase with --passphrase-file");
    }

    private static Passphrase find(
            Optional<Path> file, String variable, Supplier<Optional<String>> prompt, String wanted) {
        return file.map(Passphrase::read)
                .or(() -> Optional.ofNullable(System.getenv(variable)))
                .or(prompt)
                .map(Passphrase::of)
                .orElseThrow(
                        () -> new KeyException("give " + wanted + " or " + variable + ", or run this in a terminal"));
    }

    private static String read(Path file) {
        try {
            return TextFile.read(file).replaceFirst("\n+\\z", "");
        } catch (IOException e) {
            throw new KeyException("cannot read the passphrase file " + file + ": " + FileErrors.reason(e), e);
        }
    }

    private static Optional<String> promptTwice() {
        return HiddenPrompt.askTwice("New passphrase: ");
    }

    @Override
    public String toString() {
        return "Passphrase[hidden]";
    }
}
