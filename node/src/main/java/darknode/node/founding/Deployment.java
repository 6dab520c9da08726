package darknode.node.founding;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.evm.Wallet;
import darknode.chains.host.Finality;
import darknode.contracts.DarknodeRegistry;
import darknode.contracts.HostDeployment;
import darknode.contracts.HostPlan;
import darknode.node.config.Manifest;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * A network's contracts, from which its manifest follows. Until the members pin that manifest the contracts mean
 * nothing, so a deployment that fails is simply made again.
 *
 * @param hosts the home chain first
 */
public record Deployment(Account registry, List<Pricing> coins, List<Host> hosts) {
    /** How long a new fee schedule waits before it takes effect. */
    static final Duration NOTICE = Duration.ofDays(1);

    /** A host chain, and the wallet that pays for its contracts. */
    public record Site(String name, Finality finality, Wallet deployer, Account feeRecipient) {}

    public record Host(Site site, HostDeployment contracts) {}

    /** Where following a coin's chain starts: any height before the group key exists. */
    public record Start(Bytes32 genesis, Height height, int confirmations) {}

    /** Deploys every host's tokens and gateways, and the committee's registry on the first host. */
    public static Deployment deploy(
            List<Site> sites, List<Pricing> coins, List<Manifest.Member> founders, Installer installer) {
        List<HostPlan.Asset> tokens = coins.stream().map(Pricing::token).toList();
        List<Host> hosts = sites.stream()
                .map(site -> new Host(
                        site,
                        installer.deploy(site.deployer(), new HostPlan(site.name(), site.feeRecipient(), tokens))))
                .toList();
        List<PublicKey> identities =
                founders.stream().map(Manifest.Member::identity).toList();
        return new Deployment(DarknodeRegistry.deploy(sites.getFirst().deployer(), identities, NOTICE), coins, hosts);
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
                new Schedule(coins.stream().map(this::terms).toList()).encode());
    }

    private Terms terms(Pricing coin) {
        return coin.terms(hosts.stream()
                .map(host -> gateway(host, coin.adapter().asset()))
                .toList());
    }

    private static HostGateway gateway(Host host, String asset) {
        HostDeployment.Gateway gateway =
                Objects.requireNonNull(host.contracts().gateways().get(asset));
        return new HostGateway(host.site().name(), gateway.address(), gateway.height());
    }

    private static Manifest.Asset asset(Pricing coin, Start start) {
        return new Manifest.Asset(
                coin.adapter().asset(), start.genesis(), start.height(), start.confirmations(), coin.reserve());
    }

    private static Manifest.Host host(Host host) {
        return new Manifest.Host(
                host.site().name(),
                host.site().deployer().chain().chainId(),
                host.site().finality(),
                host.contracts().gatewayRegistry(),
                Optional.of(host.contracts().basicBridge()));
    }
}
