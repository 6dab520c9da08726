package darknode.node.cli;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.account.GasPrice;
import darknode.chains.evm.Wallet;
import darknode.chains.host.Finality;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import darknode.client.text.Pasted;
import darknode.node.config.Card;
import darknode.node.config.ConfigException;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.config.Preset;
import darknode.node.founding.Deployment;
import darknode.node.founding.HostRules;
import darknode.node.founding.Identities;
import darknode.node.founding.Installer;
import darknode.node.founding.Pricing;
import darknode.node.founding.TokenChoice;
import darknode.node.founding.TokenPricing;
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
import java.util.stream.Collectors;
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
            description = "A depth in blocks, or 'finalized' (default: the host's preset, or else finalized).")
    Map<String, String> finality = new HashMap<>();

    @Option(
            names = "--gas",
            paramLabel = "HOST=MODEL",
            description = "legacy or eip1559 (default: the host's preset, or else eip1559).")
    Map<String, String> gas = new HashMap<>();

    @Option(
            names = "--token",
            paramLabel = "SYMBOL=HOST:CONTRACT",
            description =
                    "Also bridge an ERC-20 token, or with 'native' for CONTRACT the host's own coin. Add :DECIMALS if it does not report them.")
    List<String> tokens = new ArrayList<>();

    @Option(
            names = "--minimum",
            paramLabel = "SYMBOL=AMOUNT",
            description = "The least of a token that may move, such as DAI=0.5 (default: at most 10,000 base units).")
    Map<String, String> minimums = new HashMap<>();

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
        requireKnown("--gas", gas.keySet(), settings.hosts().keySet());
        List<TokenChoice> choices = tokenChoices(settings);
        Network network = settings.network()
                .orElseThrow(() -> new ConfigException(
                        config.file + ": network: missing; add \"mainnet\", \"testnet\" or \"regtest\""));
        Map<String, Deployment.Start> starts = new TreeMap<>();
        settings.assets()
                .forEach((asset, endpoints) ->
                        starts.put(asset, start(settings.adapters().find(asset), network, endpoints)));
        PrivateKey deployer = key.find().orElseThrow(KeyOption::missing);
        List<Deployment.Site> sites = homeFirst(settings.hosts().keySet()).stream()
                .map(host -> site(
                        host, Objects.requireNonNull(settings.hosts().get(host)).endpoints(), deployer))
                .toList();
        try {
            List<TokenPricing> hosted =
                    choices.stream().map(choice -> price(choice, sites)).toList();
            output.progress("Deploying from " + Account.of(deployer.publicKey())
                    + ". It takes a few blocks; if it stops, run it again.");
            return Deployment.deploy(
                            sites,
                            starts.keySet().stream()
                                    .map(asset -> Pricing.of(settings.adapters().find(asset), network))
                                    .toList(),
                            hosted,
                            members,
                            Installer.STANDARD)
                    .manifest(name, network, members, asset -> Objects.requireNonNull(starts.get(asset)));
        } finally {
            sites.forEach(site -> site.deployer().chain().close());
        }
    }

    private List<TokenChoice> tokenChoices(NodeConfig settings) {
        List<TokenChoice> choices = tokens.stream().map(TokenChoice::parse).toList();
        requireKnown(
                "--token",
                choices.stream().map(TokenChoice::host).collect(Collectors.toSet()),
                settings.hosts().keySet());
        if (!choices.stream().map(TokenChoice::symbol).toList().containsAll(minimums.keySet())) {
            throw new IllegalArgumentException("--minimum names " + minimums.keySet() + ", but each needs a --token");
        }
        return choices;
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
        HostRules usual = HostRules.usual(host);
        HostRules rules = new HostRules(
                Optional.ofNullable(finality.get(host)).map(Finality::parse).orElse(usual.finality()),
                Optional.ofNullable(gas.get(host)).map(GasPrice.Model::parse).orElse(usual.gas()),
                usual.maxLogRange());
        Wallet wallet = new Wallet(rules.connect(Identities.chainId(endpoints.getFirst()), endpoints), deployer);
        // A host that lacks either would fail only once gas had been spent on the others.
        rules.finality().newest(wallet.chain());
        wallet.chain().gasPrice();
        if (wallet.chain().balance(wallet.address()).isZero()) {
            throw new CommandException(wallet.address() + " has nothing to pay for gas with on " + host);
        }
        return new Deployment.Site(host, rules.finality(), rules.gas(), wallet, Pasted.recipient(feeRecipient));
    }

    private TokenPricing price(TokenChoice choice, List<Deployment.Site> sites) {
        Deployment.Site origin = sites.stream()
                .filter(site -> site.name().equals(choice.host()))
                .findFirst()
                .orElseThrow();
        Manifest.Token token = choice.resolve(origin.deployer().chain());
        return Optional.ofNullable(minimums.get(token.symbol()))
                .map(minimum -> new TokenPricing(token, Amount.parseCoins(minimum, token.decimals())))
                .orElseGet(() -> TokenPricing.of(token));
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
