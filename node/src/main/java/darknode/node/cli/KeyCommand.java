package darknode.node.cli;

import darknode.base.Bytes;
import darknode.node.config.Card;
import darknode.node.config.ConfigException;
import darknode.node.config.HostPort;
import darknode.node.config.NodeConfig;
import darknode.node.http.Json;
import darknode.node.keys.KeyArchive;
import darknode.node.keys.KeyFolder;
import darknode.node.keys.Passphrase;
import darknode.node.network.Registry;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code darknode key}. */
@Command(
        name = "key",
        description = "Make, show, back up and restore a node's keys.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nThe passphrase comes from passphrase_file, $DARKNODE_PASSPHRASE or a prompt.",
            "%nExample:",
            "  darknode key backup keys.zip && darknode key verify keys.zip"
        })
final class KeyCommand {
    private final Output output;

    /** Where the keys are. A new operator, or one whose disk is gone, has no configuration yet. */
    static final class Place {
        @Mixin
        ConfigOption config = new ConfigOption();

        @Option(
                names = "--keys",
                paramLabel = "DIR",
                description = "The keys folder (default: the configuration's, or keys).")
        Optional<Path> given = Optional.empty();

        @Option(names = "--passphrase-file", paramLabel = "FILE", description = "Holds the passphrase.")
        Optional<Path> givenPassphrase = Optional.empty();

        Path folder() {
            return given.or(() -> configured().map(NodeConfig::keysFolder)).orElse(Path.of("keys"));
        }

        Optional<Path> passphraseFile() {
            return givenPassphrase.or(() -> configured().flatMap(NodeConfig::passphraseFile));
        }

        KeyFolder open() {
            if (!KeyFolder.exists(folder())) {
                throw new CommandException(
                        "there are no keys in " + folder() + "; make them with 'darknode key generate'");
            }
            return KeyFolder.open(folder(), Passphrase.find(passphraseFile()));
        }

        private Optional<NodeConfig> configured() {
            return config.readIfAny().filter(_ -> given.isEmpty());
        }
    }

    KeyCommand(Output output) {
        this.output = output;
    }

    @Command(name = "generate", description = "Make an identity, in a folder that holds no keys.")
    void generate(@Mixin Place place) {
        KeyFolder keys =
                KeyFolder.create(place.folder(), Passphrase.choose(place.passphraseFile()), new SecureRandom());
        Card.makeKey(keys);
        show(keys.verify(), "Made keys in " + place.folder());
    }

    @Command(name = "show", description = "Show the public keys. No command shows a secret.")
    void show(@Mixin Place place) {
        show(place.open().verify(), "Keys in " + place.folder());
    }

    @Command(name = "card", description = "Print the card with which the sitting operators can add this node.")
    void card(
            @Mixin Place place,
            @Option(
                            names = "--address",
                            paramLabel = "HOST:PORT",
                            description = "Where other nodes reach this one (default: p2p.advertise).")
                    Optional<HostPort> address,
            @Option(
                            names = "--new-key",
                            description = "If the card's key has been used and erased, make another, to join again.")
                    boolean newKey) {
        HostPort reached = address.or(() ->
                        place.configured().flatMap(config -> config.peers().advertise()))
                .orElseThrow(() -> new ConfigException("set p2p.advertise, or give --address"));
        KeyFolder keys = place.open();
        if (newKey) {
            Card.makeKey(keys);
        }
        String card = Card.toJson(
                Card.of(keys, reached)
                        .orElseThrow(
                                () -> new CommandException(
                                        "the card's key has been used and erased. To join again after leaving, add --new-key, and make a new backup")));
        output.result(Json.parse(Bytes.utf8(card)), card);
    }

    @Command(
            name = "backup",
            description =
                    "Write the keys, still encrypted, to a new file. A key for an epoch not yet dealt is left out.")
    void backup(@Mixin Place place, @Parameters(paramLabel = "FILE", description = "The backup to write.") Path file)
            throws IOException {
        KeyFolder keys = place.open();
        KeyFolder.Contents contents = keys.verify().backedUp();
        KeyArchive.write(keys, file);
        show(contents, "Wrote " + file + ". Keep it and the passphrase off this machine, and apart.");
    }

    @Command(name = "restore", description = "Unpack a backup where there are no keys.")
    void restore(@Mixin Place place, @Parameters(paramLabel = "FILE", description = "The backup.") Path file)
            throws IOException {
        show(
                KeyArchive.restore(file, place.folder(), Passphrase.find(place.passphraseFile())),
                "Restored " + place.folder());
    }

    @Command(name = "verify", description = "Decrypt and check every file of the keys folder, or of a backup.")
    void verify(
            @Mixin Place place,
            @Parameters(arity = "0..1", paramLabel = "FILE", description = "A backup.") Optional<Path> file)
            throws IOException {
        show(
                file.isPresent()
                        ? KeyArchive.verify(file.get(), Passphrase.find(place.passphraseFile()))
                        : place.open().verify(),
                "Every file opens.");
    }

    @Command(
            name = "passwd",
            description = "Change the passphrase. The new one comes from a file, $DARKNODE_NEW_PASSPHRASE or a prompt.")
    void passwd(
            @Mixin Place place,
            @Option(names = "--new-passphrase-file", paramLabel = "FILE", description = "Holds the new passphrase.")
                    Optional<Path> file) {
        KeyFolder keys = place.open();
        keys.changePassphrase(Passphrase.chooseAnother(file));
        show(
                keys.verify(),
                "The passphrase is changed. Put it wherever the node reads it.\nOlder backups still open with the old one: make a new backup, and destroy them.");
    }

    private void show(KeyFolder.Contents contents, String headline) {
        List<String> lines = new ArrayList<>(List.of(headline, "  identity   " + contents.identity()));
        contents.epochKeys()
                .forEach((epoch, key) -> lines.add(
                        "  %-10s %s".formatted(epoch == Registry.FIRST_EPOCH ? "card" : "epoch " + epoch, key)));
        contents.shares().forEach(key -> lines.add("  share of   " + key));
        contents.shareEpochs()
                .forEach(epoch -> lines.add("These shares are of epoch " + epoch + ", and of no use in any other."));
        if (contents.shares().isEmpty()) {
            lines.add("There is no share.");
        }
        output.result(contents, String.join("\n", lines));
    }
}
