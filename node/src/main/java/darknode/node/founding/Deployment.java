package darknode.node.founding;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.account.GasPrice;
import darknode.chains.evm.Wallet;
import darknode.chains.fork.ForkTable;
import darknode.chains.host.Finality;
import darknode.contracts.DarknodeRegistry;
import darknode.contracts.HostDeployment;
import darknode.contracts.HostPlan;
import darknode.node.config.Manifest;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A network's contracts, from which its manifest follows. Until the members pin that manifest the contracts mean
 * nothing, so a deployment that fails is simply made again.
 *
 * @param hosts the home chain first
 */
public record Deployment(Account registry, List<Pricing> coins, List<TokenPricing> tokens, List<Host> hosts) {
    /** How long a new fee schedule waits before it takes effect. */
    static final Duration NOTICE = Duration.ofDays(1);

    /** A host chain, and the wallet that pays for its contracts. */
    public record Site(String name, Finality finality, GasPrice.Model gas, Wallet deployer, Account feeRecipient) {}

    public record Host(Site site, HostDeployment contracts) {}

    /** Where following a coin's chain starts: any height before the group key exists. */
    public record Start(Bytes32 genesis, Height height, int confirmations) {}

    /**
     * Deploys every host's tokens and gateways, and the committee's registry on the first host. What no manifest could
     * hold is an {@link IllegalArgumentException}, before any gas is spent.
     */
    public static Deployment deploy(
            List<Site> sites,
            List<Pricing> coins,
            List<TokenPricing> tokens,
            List<Manifest.Member> founders,
            Installer installer) {
        rehearse(sites, coins, tokens, founders);
        List<Host> hosts = sites.stream()
                .map(site -> new Host(site, installer.deploy(site.deployer(), plan(site, coins, tokens))))
                .toList();
        List<PublicKey> identities =
                founders.stream().map(Manifest.Member::identity).toList();
        return new Deployment(
                DarknodeRegistry.deploy(sites.getFirst().deployer(), identities, NOTICE), coins, tokens, hosts);
    }

    /** The manifest, given each coin's start by its symbol. */
    public Manifest manifest(
            String name, Network network, List<Manifest.Member> founders, Function<String, Start> starts) {
        return new Manifest(
                name,
                network,
                hosts.getFirst().site().name(),
                registry,
                founders,
                coins.stream()
                        .map(coin -> asset(coin, starts.apply(coin.adapter().asset())))
                        .toList(),
                hosts.stream().map(Deployment::host).toList(),
                schedule().encode(),
                tokens.stream().map(TokenPricing::token).toList());
    }

    /** Makes a manifest with blanks for the contracts, for the sake of its checks. */
    private static void rehearse(
            List<Site> sites, List<Pricing> coins, List<TokenPricing> tokens, List<Manifest.Member> founders) {
        if (!tokens.isEmpty() && sites.size() < 2) {
            throw new IllegalArgumentException(tokens.getFirst().token().symbol() + " needs a second host to move to");
        }
        HostDeployment.Gateway blank = new HostDeployment.Gateway(Account.ZERO, Account.ZERO, Height.ZERO);
        Map<String, HostDeployment.Gateway> gateways = new HashMap<>();
        coins.forEach(coin -> gateways.put(coin.adapter().asset(), blank));
        tokens.forEach(token -> gateways.put(token.token().symbol(), blank));
        List<Host> hosts = sites.stream()
                .map(site -> new Host(site, new HostDeployment(Account.ZERO, Account.ZERO, gateways)))
                .toList();
        Map<String, Start> starts = new HashMap<>();
        coins.stream()
                .map(Pricing::adapter)
                .forEach(coin -> starts.put(
                        coin.asset(),
                        new Start(ForkTable.of(coin).map(ForkTable::genesis).orElse(Bytes32.ZERO), Height.ZERO, 1)));
        new Deployment(Account.ZERO, coins, tokens, hosts)
                .manifest("rehearsal", Network.REGTEST, founders, asset -> Objects.requireNonNull(starts.get(asset)));
    }

    private static HostPlan plan(Site site, List<Pricing> coins, List<TokenPricing> tokens) {
        return new HostPlan(
                site.name(),
                site.feeRecipient(),
                Stream.concat(
                                coins.stream().map(Pricing::token),
                                tokens.stream()
                                        .filter(token -> !token.startsOn(site.name()))
                                        .map(TokenPricing::minted))
                        .toList(),
                tokens.stream()
                        .filter(token -> token.startsOn(site.name()))
                        .map(TokenPricing::locked)
                        .toList());
    }

    private Schedule schedule() {
        return new Schedule(Stream.concat(
                        coins.stream().map(this::terms),
                        tokens.stream()
                                .map(token -> token.terms(gateways(token.token().symbol()))))
                .toList());
    }

    private Terms terms(Pricing coin) {
        Terms terms = coin.terms(gateways(coin.adapter().asset()));
        if (terms.isHosted()) {
            throw new IllegalArgumentException(
                    "a host cannot be called " + terms.chain() + ", which is the chain of " + terms.asset());
        }
        return terms;
    }

    private List<HostGateway> gateways(String asset) {
        return hosts.stream().map(host -> gateway(host, asset)).toList();
    }

    private static HostGateway gateway(Host host, String asset) {
        HostDeployment.Gateway gateway =
                Objects.requireNonNull(host.contracts().gateways().get(asset));
        return new HostGateway(host.site().name(), gateway.address(), gateway.height());
    }

    private static Manifest.Asset asset(Pricing coin, Start start) {
        return new Manifest.Asset(
                coin.adapter().asset(),
                start.genesis(),
                start.height(),
                start.confirmations(),
                coin.reserve(),
                ForkTable.of(coin.adapter()));
    }

    private static Manifest.Host host(Host host) {
        return new Manifest.Host(
                host.site().name(),
                host.site().deployer().chain().chainId(),
                host.site().finality(),
                host.contracts().gatewayRegistry(),
                Optional.of(host.contracts().basicBridge()),
                host.site().gas());
    }
}
