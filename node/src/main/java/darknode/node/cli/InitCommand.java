package darknode.node.cli;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.chains.Network;
import darknode.node.config.Card;
import darknode.node.config.ConfigEdit;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.config.UntriedChain;
import darknode.node.files.DurableFile;
import darknode.node.keys.KeyFolder;
import darknode.node.keys.Passphrase;
import darknode.p2p.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code darknode init}. */
@Command(
        name = "init",
        description =
                "Write a configuration, make keys, and write the card that other operators need. What exists is kept.",
        footer = {"%nExample:", "  darknode init --network testnet --address node.example.org:18514"})
final class InitCommand implements Callable<Integer> {

    private final Output output;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    ConfigOption config = new ConfigOption();

    @Option(names = "--network", paramLabel = "KIND", description = "mainnet, testnet or regtest (default: testnet).")
    Network network = Network.TESTNET;

    @Option(
            names = "--address",
            paramLabel = "HOST:PORT",
            description = "Where other nodes reach this one. An observer needs none.")
    Optional<HostPort> address = Optional.empty();

    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            description = "A running node to dial. It is needed once the founders have left.")
    List<HostPort> bootstrap = new ArrayList<>();

    @Mixin
    ChainOptions chains = new ChainOptions();

    @Option(
            names = "--api",
            paramLabel = "HOST:PORT",
            description = "Where the public API listens (default: 127.0.0.1:18515).")
    HostPort api = NodeConfig.DEFAULT_API;

    @Option(
            names = "--admin",
            paramLabel = "HOST:PORT",
            description = "Where administration listens (default: 127.0.0.1:18516).")
    HostPort admin = NodeConfig.DEFAULT_ADMIN;

    @Option(
            names = "--passphrase-file",
            paramLabel = "FILE",
            description = "Holds the passphrase; the configuration will name it.")
    Optional<Path> passphraseFile = Optional.empty();

    record Result(String config, String keys, PublicKey identity, Optional<String> card) {}

    InitCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() throws IOException {
        Path home = Files.createDirectories(DurableFile.folderOf(config.file)).normalize();
        if (Files.exists(config.file)) {
            output.progress(config.file + " exists, and is kept as it is; edit it to change a setting.");
        } else {
            Failures.usage(spec.commandLine(), () -> draft(home)).write(config.file);
        }
        NodeConfig settings = NodeConfig.read(config.file);
        warn(settings);
        KeyFolder keys = keys(settings);
        Optional<HostPort> reached = address.or(settings.peers()::advertise);
        Optional<Manifest.Member> member = reached.flatMap(where -> Card.of(keys, where));
        Optional<Path> card = member.isPresent() ? Optional.of(writeCard(home, member.get())) : Optional.empty();
        if (member.isPresent()) {
            advertise(member.get().address(), settings.peers());
        }
        output.result(
                new Result(
                        config.file.toString(),
                        settings.keysFolder().toString(),
                        keys.identity().publicKey(),
                        card.map(Path::toString)),
                """
                Your identity is %s
                %s
                Next: check the endpoints in %s, and run 'darknode key backup FILE'.""".formatted(
                                keys.identity().publicKey(),
                                card.map(
                                                file -> "Send " + file
                                                        + " to whoever deploys the network, or to a sitting member's operator. It holds no secret.")
                                        .orElse(
                                                reached.isPresent()
                                                        ? "Its card has been used. To join again after leaving, see 'darknode key card --help'."
                                                        : "For a member's card, run this again with --address."),
                                config.file));
        return 0;
    }

    private void warn(NodeConfig settings) {
        if (settings.hosts().values().stream()
                        .map(NodeConfig.Host::endpoints)
                        .distinct()
                        .count()
                < settings.hosts().size()) {
            output.progress("Two hosts have the same endpoint. Give each its own in " + config.file + ".");
        }
        UntriedChain.refusal(UntriedChain.of(settings, Optional.empty())).ifPresent(output::progress);
    }

    private static KeyFolder keys(NodeConfig settings) {
        if (KeyFolder.exists(settings.keysFolder())) {
            return KeyFolder.open(settings.keysFolder(), Passphrase.find(settings.passphraseFile()));
        }
        KeyFolder keys = KeyFolder.create(
                settings.keysFolder(), Passphrase.choose(settings.passphraseFile()), new SecureRandom());
        // Made now, so that no backup can lack it; and only now, so that one which was erased stays so.
        Card.makeKey(keys);
        return keys;
    }

    // The manifest holds only the founders' addresses, so any other member has to tell its own.
    private void advertise(HostPort onCard, NodeConfig.Peers peers) throws IOException {
        if (peers.advertise().isEmpty()) {
            ConfigEdit.add(config.file, "p2p", "advertise", onCard);
            output.progress("p2p.advertise is now " + onCard
                    + ". See that it leads to p2p.listen, and restart the node if it runs.");
        } else if (!peers.advertise().get().equals(onCard)) {
            output.progress("The card says " + onCard + ", but p2p.advertise says "
                    + peers.advertise().get() + ". Correct one of them.");
        }
    }

    private NodeConfig draft(Path home) {
        ChainOptions.Choice chosen = chains.choose(network, Plugins.named(spec), home.resolve("manifest.json"));
        return new NodeConfig(
                Optional.of(network),
                home.resolve("manifest.json"),
                Optional.empty(),
                home.resolve("data"),
                home.resolve("keys"),
                passphraseFile.map(Path::toAbsolutePath),
                new NodeConfig.Peers(
                        address.map(InitCommand::listenerFor).orElse(NodeConfig.DEFAULT_P2P),
                        address,
                        bootstrap,
                        Limits.defaults()),
                NodeConfig.Api.listeningOn(api),
                admin,
                chosen.assets(),
                chosen.hosts(),
                chosen.policy(),
                NodeConfig.Changes.BY_HAND,
                NodeConfig.DEFAULT_POLL_INTERVAL,
                NodeConfig.Logs.DEFAULT,
                chosen.adapters());
    }

    private static HostPort listenerFor(HostPort reached) {
        return reached.isLoopback() ? reached : new HostPort(NodeConfig.DEFAULT_P2P.host(), reached.port());
    }

    private static Path writeCard(Path home, Manifest.Member member) throws IOException {
        Path file = home.resolve("card.json");
        if (Files.notExists(file)) {
            DurableFile.create(file, Bytes.utf8(Card.toJson(member)));
        } else if (!Card.read(file).equals(member)) {
            throw new CommandException(file + " has other keys or another address; move it away to make a new one");
        }
        return file;
    }
}
