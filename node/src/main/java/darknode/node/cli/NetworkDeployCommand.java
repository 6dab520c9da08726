package darknode.node.cli;

import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.evm.Wallet;
import darknode.chains.host.Finality;
import darknode.chains.host.HostAdapter;
import darknode.chains.host.HostSettings;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoNode;
import darknode.client.text.Pasted;
import darknode.node.config.Card;
import darknode.node.config.ConfigException;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.config.Preset;
import darknode.node.founding.Deployment;
import darknode.node.founding.Identities;
import darknode.node.founding.Installer;
import darknode.node.founding.Pricing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code darknode network deploy}. */
@Command(name = "deploy", description = "Deploy the contracts for the operators' cards, and write the manifest.")
final class NetworkDeployCommand implements Callable<Integer> {
    private final Output output;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    ConfigOption config = new ConfigOption();

    @Mixin
    KeyOption key = new KeyOption();

    @Parameters(arity = "1..*", paramLabel = "CARD", description = "Every member's card.json, your own too.")
    List<Path> cards = new ArrayList<>();

    @Option(names = "--name", required = true, paramLabel = "NAME", description = "The network's name.")
    String name = "";

    @Option(
            names = "--fee-recipient",
            required = true,
            paramLabel = "ACCOUNT",
            description = "Who gets the gateways' percentage.")
    String feeRecipient = "";

    @Option(
            names = "--home",
            paramLabel = "HOST",
            description = "Which host carries the registry, if there are several.")
    Optional<String> home = Optional.empty();

    @Option(
            names = "--confirmations",
            paramLabel = "ASSET=N",
            description = "How many make a deposit final (default: the coin's preset).")
    Map<String, Integer> confirmations = new HashMap<>();

    @Option(
            names = "--finality",
            paramLabel = "HOST=DEPTH",
            description = "For a host with no 'finalized' tag: a depth in blocks.")
    Map<String, String> finality = new HashMap<>();

    NetworkDeployCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() throws IOException {
        NodeConfig settings = NodeConfig.read(config.file);
        List<Manifest.Member> members = cards.stream().map(Card::read).toList();
        if (Files.notExists(settings.manifestFile())) {
            Failures.usage(spec.commandLine(), () -> deploy(settings, members)).write(settings.manifestFile());
        }
        Manifest manifest = Manifest.read(settings.manifestFile());
        if (!manifest.members().equals(members) || !manifest.name().equals(name)) {
            throw new CommandException(
                    settings.manifestFile() + " describes another network; move it away to deploy anew");
        }
        output.result(
                Map.of("manifest", settings.manifestFile().toString(), "manifestHash", manifest.id()),
                "Send " + settings.manifestFile() + " to every operator. Its hash is " + manifest.id());
        return 0;
    }

    // Whatever can be refused is refused before any gas is spent.
    private Manifest deploy(NodeConfig settings, List<Manifest.Member> members) {
        Manifest.checkFounders(name, members);
        requireKnown(
                "--confirmations", confirmations.keySet(), settings.assets().keySet());
        requireKnown("--finality", finality.keySet(), settings.hosts().keySet());
        Network network = settings.network()
                .orElseThrow(() -> new ConfigException(
                        config.file + ": network: missing; add \"mainnet\", \"testnet\" or \"regtest\""));
        Map<String, Deployment.Start> starts = new TreeMap<>();
        settings.assets()
                .forEach((asset, endpoints) -> starts.put(asset, start(UtxoAdapters.find(asset), network, endpoints)));
        PrivateKey deployer = key.find().orElseThrow(KeyOption::missing);
        List<Deployment.Site> sites = homeFirst(settings.hosts().keySet()).stream()
                .map(host -> site(
                        host, Objects.requireNonNull(settings.hosts().get(host)).endpoints(), deployer))
                .toList();
        try {
            output.progress("Deploying from " + Account.of(deployer.publicKey())
                    + ". It takes a few blocks; if it stops, run it again.");
            return Deployment.deploy(
                            sites,
                            starts.keySet().stream()
                                    .map(asset -> Pricing.of(UtxoAdapters.find(asset), network))
                                    .toList(),
                            members,
                            Installer.STANDARD)
                    .manifest(name, network, members, asset -> Objects.requireNonNull(starts.get(asset)));
        } finally {
            sites.forEach(site -> site.deployer().chain().close());
        }
    }

    private Deployment.Start start(UtxoAdapter coin, Network network, List<Endpoint> endpoints) {
        int depth = confirmations.getOrDefault(
                coin.asset(), Preset.of(coin, network).confirmations());
        if (depth < 1 || depth > Manifest.MAX_CONFIRMATIONS) {
            throw new IllegalArgumentException("confirmations lie between 1 and " + Manifest.MAX_CONFIRMATIONS);
        }
        Bytes32 genesis = Identities.genesis(coin, network, endpoints.getFirst());
        try (UtxoNode node = coin.connect(network, genesis, endpoints)) {
            return new Deployment.Start(genesis, node.tip(), depth);
        }
    }

    private Deployment.Site site(String host, List<Endpoint> endpoints, PrivateKey deployer) {
        Finality rule = Finality.parse(finality.getOrDefault(host, "finalized"));
        Wallet wallet = new Wallet(
                HostAdapter.find("evm")
                        .connect(HostSettings.of(Identities.chainId(endpoints.getFirst()), endpoints, rule)),
                deployer);
        rule.newest(wallet.chain());
        if (wallet.chain().balance(wallet.address()).isZero()) {
            throw new CommandException(wallet.address() + " has nothing to pay for gas with on " + host);
        }
        return new Deployment.Site(host, rule, wallet, Pasted.recipient(feeRecipient));
    }

    private List<String> homeFirst(Set<String> hosts) {
        String first = home.or(() -> hosts.stream().findFirst().filter(_ -> hosts.size() == 1))
                .orElseThrow(() -> new IllegalArgumentException("choose one of " + hosts + " with --home"));
        requireKnown("--home", Set.of(first), hosts);
        return Stream.concat(Stream.of(first), hosts.stream()).distinct().toList();
    }

    private static void requireKnown(String option, Set<String> given, Set<String> known) {
        if (!known.containsAll(given)) {
            throw new IllegalArgumentException(option + " names " + given + ", but the configuration has " + known);
        }
    }
}
