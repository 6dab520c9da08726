package darknode.node.localnet;

import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.client.http.NodeClient;
import darknode.client.http.Patience;
import darknode.infra.Anvil;
import darknode.infra.Child;
import darknode.infra.CoinDaemon;
import darknode.infra.Ports;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.doctor.Check;
import darknode.node.founding.Deployment;
import darknode.node.founding.Founder;
import darknode.node.founding.Installer;
import darknode.node.founding.Pricing;
import darknode.node.founding.TokenPricing;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Starts a local network's chains and nodes, and founds it. Used once. */
final class Launch {
    // For one step. Key generation among many nodes on few cores is the slowest.
    private static final Duration PATIENCE_PER_NODE = Duration.ofSeconds(30);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(150);
    private static final int MAX_QUOTED_NODES = 4;

    private final NetworkFolder folder;
    private final Blueprint blueprint;
    private final Installer installer;
    private final Consumer<String> progress;
    private final List<Child> children = new CopyOnWriteArrayList<>();
    private final Map<String, LocalCoin> coins = new LinkedHashMap<>();
    private final Map<String, LocalHost> hosts = new LinkedHashMap<>();
    private final PrivateKey fundedKey = PrivateKey.random(new SecureRandom());
    private final List<Node> nodes = new ArrayList<>();

    private record Node(NodeFolder folder, NodeConfig config, Child process) {
        NodeClient client() {
            return new NodeClient(config.api().url());
        }
    }

    Launch(NetworkFolder folder, Blueprint blueprint, Installer installer, Consumer<String> progress) {
        this.folder = folder;
        this.blueprint = blueprint;
        this.installer = installer;
        this.progress = progress;
    }

    /** Returns the processes once signing works. After a failure none is left, but their logs are. */
    List<Child> run() throws IOException {
        folder.claim();
        try {
            folder.keepPlugins(blueprint.adapters().plugins());
            Manifest manifest = prepare();
            inspect(manifest);
            manifest.write(folder.manifest());
            Optional<HostPort> playground =
                    blueprint.playground() ? Optional.of(HostPort.loopback(Ports.free())) : Optional.empty();
            startNodes(manifest, playground);
            found(manifest).write(folder.description());
            playground.ifPresent(this::startPlayground);
            if (blueprint.autoMine()) {
                ProcessBuilder miner = Jvm.darknode(
                        "localnet", "auto-mine", "--dir", folder.root().toString());
                adopt("miner", Child.start("the miner", miner, folder.minerLog()));
            }
            return List.copyOf(children);
        } catch (IOException | RuntimeException e) {
            abandon();
            throw e;
        } finally {
            coins.values().forEach(coin -> coin.faucet().close());
            hosts.values().forEach(host -> host.deployer().chain().close());
            folder.release();
        }
    }

    private Manifest prepare() {
        progress.accept("Starting the chains; the first time, their programs are fetched");
        try (Tasks tasks = new Tasks()) {
            List<Supplier<LocalCoin>> startingCoins = blueprint.coins().stream()
                    .map(asset -> tasks.start(() -> startCoin(asset)))
                    .toList();
            List<Supplier<LocalHost>> startingHosts = blueprint.hosts().stream()
                    .map(name -> tasks.start(() -> startHost(name)))
                    .toList();
            List<Manifest.Member> founders = tasks.start(this::createKeys).get();
            startingHosts.stream().map(Supplier::get).forEach(host -> hosts.put(host.name(), host));
            Deployment deployment = deploy(founders);
            for (Supplier<LocalCoin> starting : startingCoins) {
                LocalCoin coin = starting.get();
                coins.put(coin.adapter().asset(), coin);
                progress.accept(coin.adapter().chain() + " runs on " + coin.software());
            }
            return deployment.manifest(
                    "local", Network.REGTEST, founders, asset -> coin(asset).start());
        }
    }

    private void inspect(Manifest manifest) {
        List<Check> checks =
                installer.inspect(manifest, name -> host(name).deployer().chain());
        if (!Check.allPass(checks)) {
            throw new LocalnetException("the contracts are not as the manifest says:\n" + Check.toText(checks));
        }
    }

    private LocalCoin startCoin(String asset) {
        URI url = Optional.ofNullable(blueprint.chains().get(asset)).orElseGet(() -> startDaemon(asset));
        try {
            return LocalCoin.prepare(blueprint.adapters().find(asset), url, folder);
        } catch (ChainException e) {
            throw new LocalnetException("cannot use the " + asset + " node: " + e.getMessage(), e);
        }
    }

    private URI startDaemon(String asset) {
        CoinDaemon daemon = CoinDaemon.start(asset, folder.chain(asset));
        adopt("chain-" + asset, daemon.process());
        return daemon.url();
    }

    private LocalHost startHost(String name) {
        long chainId =
                LocalHost.chainIds(blueprint.hosts()).get(blueprint.hosts().indexOf(name));
        Anvil anvil = LocalHost.startChain(name, folder.chain(name), chainId);
        adopt("chain-" + name, anvil.process());
        anvil.fund(fundedKey.publicKey());
        return LocalHost.prepare(name, anvil, chainId);
    }

    private List<Manifest.Member> createKeys() throws IOException {
        List<Manifest.Member> founders = new ArrayList<>();
        for (int number = 0; number < blueprint.nodes(); number++) {
            founders.add(folder.node(number).createKeys());
        }
        return founders;
    }

    private Deployment deploy(List<Manifest.Member> founders) {
        List<Pricing> prices = blueprint.coins().stream()
                .map(asset -> Pricing.of(blueprint.adapters().find(asset), Network.REGTEST))
                .toList();
        List<TokenPricing> tokens = blueprint.tokens().stream()
                .map(token ->
                        TokenPricing.of(token.create(host(token.host()).deployer(), Account.of(fundedKey.publicKey()))))
                .toList();
        Deployment deployment = Deployment.deploy(
                hosts.values().stream().map(LocalHost::site).toList(), prices, tokens, founders, installer);
        hosts.keySet().forEach(host -> progress.accept(host + " runs on anvil, with the contracts deployed"));
        return deployment;
    }

    private void startNodes(Manifest manifest, Optional<HostPort> playground) throws IOException {
        Map<String, List<Endpoint>> coinEndpoints = mapValues(coins, coin -> List.of(Endpoint.of(coin.url())));
        Map<String, NodeConfig.Host> hostEndpoints = mapValues(
                hosts, host -> LocalHost.configuration(host.name(), host.anvil().url()));
        for (int number = 0; number < blueprint.nodes(); number++) {
            NodeFolder node = folder.node(number);
            NodeConfig config = node.configure(folder, manifest, playground, coinEndpoints, hostEndpoints);
            Child process = node.launch(folder.processes());
            children.add(process);
            nodes.add(new Node(node, config, process));
        }
        progress.accept("Started " + nodes.size() + " nodes, which now generate their key together, with no dealer");
    }

    private void startPlayground(HostPort address) {
        ProcessBuilder command = Jvm.darknode(
                "localnet", "playground", "--dir", folder.root().toString(), Integer.toString(address.port()));
        Child playground = Child.start("the playground", command, folder.playgroundLog());
        adopt("playground", playground);
        playground.awaitReady(() -> listens(address), PATIENCE_PER_NODE.multipliedBy(nodes.size()));
    }

    private static boolean listens(HostPort address) {
        try (Socket _ = new Socket(address.host(), address.port())) {
            return true;
        } catch (IOException _) {
            return false;
        }
    }

    private Description found(Manifest manifest) {
        Patience patience = new Patience(
                PATIENCE_PER_NODE.multipliedBy(nodes.size()),
                POLL_INTERVAL,
                () -> children.forEach(Child::requireRunning));
        Founder founder = new Founder(
                manifest,
                mapValues(hosts, LocalHost::deployer),
                nodes.stream().map(Node::client).toList(),
                patience);
        try {
            PublicKey key = founder.recordKey();
            progress.accept("The registry holds the group key " + key);
            founder.emptyVaults()
                    .forEach(asset ->
                            coin(asset.symbol()).donate(founder.vaultAddress(asset.symbol()), asset.minimumReserve()));
            founder.handOverGateways(key, installer, Optional.empty());
            progress.accept("The gateways obey only that key, and have no owner");
            founder.recordHeads();
            founder.awaitReady();
            progress.accept("Each vault has its reserve, and every node is ready");
            return describe(manifest, founder, key);
        } catch (Patience.Exhausted e) {
            throw new LocalnetException(e.getMessage() + troubles(), e);
        }
    }

    private Description describe(Manifest manifest, Founder founder, PublicKey key) {
        Map<String, Description.Token> tokens = new LinkedHashMap<>();
        manifest.tokens().forEach(token -> tokens.put(token.symbol(), Description.Token.of(token)));
        return new Description(
                Description.VERSION,
                key.compressed().toHex(),
                manifest.registry().toString(),
                blueprint.autoMine(),
                nodes.stream()
                        .map(node -> node.folder()
                                .describe(
                                        manifest.members()
                                                .get(node.folder().number())
                                                .identity(),
                                        node.process().pid()))
                        .toList(),
                mapValues(
                        coins,
                        coin -> new Description.Asset(
                                coin.url(),
                                coin.start().confirmations(),
                                coin.software(),
                                founder.vaultAddress(coin.adapter().asset()).text())),
                tokens,
                mapValues(hosts, host -> host.describe(manifest, fundedKey)));
    }

    private String troubles() {
        return nodes.stream()
                .flatMap(node -> node.client().problem().stream()
                        .map(problem -> "\nnode %d is not ready: %s; its log ends:%s"
                                .formatted(
                                        node.folder().number(),
                                        problem,
                                        node.process().logTail())))
                .limit(MAX_QUOTED_NODES)
                .collect(Collectors.joining());
    }

    private void adopt(String name, Child child) {
        children.add(child);
        folder.processes().add(name, child.id());
    }

    private void abandon() {
        // An interrupted thread could not wait for them to end.
        boolean interrupted = Thread.interrupted();
        folder.processes().stopAll();
        children.forEach(Child::close);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private LocalHost host(String name) {
        return Objects.requireNonNull(hosts.get(name));
    }

    private LocalCoin coin(String asset) {
        return Objects.requireNonNull(coins.get(asset));
    }

    private static <A, B> Map<String, B> mapValues(Map<String, A> values, Function<A, B> change) {
        Map<String, B> changed = new LinkedHashMap<>();
        values.forEach((name, value) -> changed.put(name, change.apply(value)));
        return changed;
    }
}
