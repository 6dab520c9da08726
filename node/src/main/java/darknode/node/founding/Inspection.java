package darknode.node.founding;

import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.host.Finality;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostPreset;
import darknode.contracts.DarknodeRegistry;
import darknode.contracts.GatewayRegistry;
import darknode.contracts.HostPlan;
import darknode.contracts.LockGateway;
import darknode.contracts.MintGateway;
import darknode.contracts.Provenance;
import darknode.contracts.RegistryState;
import darknode.node.config.Manifest;
import darknode.node.doctor.Check;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What an operator checks of a manifest and its contracts, through the operator's own chain nodes. */
public record Inspection(Manifest manifest, Function<String, HostChain> hosts) {
    // Two epochs of Ethereum, which is when it finalises.
    private static final int USUAL_DEPTH = 64;

    static final String REFUSE = "Do not pin this manifest, and send this network no coins.";

    public List<Check> all() {
        List<Terms> schedule = Schedule.decode(manifest.schedule()).assets();
        RegistryState registry = registry();
        List<Check> checks = new ArrayList<>(List.of(cards()));
        checks.addAll(new CommitteeInspection(manifest, registry).changes());
        checks.addAll(new ScheduleInspection(manifest, schedule).all());
        for (Manifest.Host host : manifest.hosts()) {
            Map<Terms, HostGateway> gateways = new LinkedHashMap<>();
            schedule.forEach(terms -> terms.gatewayNumber(host.name())
                    .ifPresent(number -> gateways.put(terms, terms.gateways().get(number))));
            checks.add(code(host, gateways));
            shallowFinality(host).ifPresent(checks::add);
            unusualChain(host).ifPresent(checks::add);
            gateways.forEach((terms, gateway) -> checks.addAll(gateway(host, terms, gateway.contract(), registry)));
        }
        return checks;
    }

    /** Where an operator's own card stands, among the founders or in a later committee. */
    public Check seat(Manifest.Member card) {
        return new CommitteeInspection(manifest, registry()).seat(card);
    }

    private RegistryState registry() {
        return new DarknodeRegistry(hosts.apply(manifest.home()), manifest.registry())
                .reader(new Finality.Depth(0))
                .read();
    }

    private List<Check> gateway(Manifest.Host host, Terms terms, Account address, RegistryState registry) {
        HostChain chain = hosts.apply(host.name());
        GatewayRegistry gatewayRegistry = new GatewayRegistry(chain, host.gatewayRegistry());
        Optional<TokenPricing> token = tokenPricing(terms);
        if (token.isPresent() && token.get().startsOn(host.name())) {
            return new LockInspection(token.get().token(), new LockGateway(chain, address), gatewayRegistry, registry)
                    .all();
        }
        boolean hasVault = token.isPresent()
                ? !registry.schedules().isEmpty()
                : registry.heads().containsKey(terms.asset());
        return new GatewayInspection(
                        host, minted(terms), new MintGateway(chain, address), gatewayRegistry, registry, hasVault)
                .all();
    }

    private Check code(Manifest.Host host, Map<Terms, HostGateway> gateways) {
        HostChain chain = hosts.apply(host.name());
        Provenance provenance = new Provenance(chain);
        if (host.name().equals(manifest.home())) {
            provenance.expectRegistry(
                    manifest.registry(),
                    manifest.members().stream().map(Manifest.Member::identity).toList(),
                    Deployment.NOTICE);
        }
        provenance.expectGatewayRegistry(host.gatewayRegistry(), host.basicBridge());
        gateways.forEach((terms, gateway) -> tokenPricing(terms)
                .filter(token -> token.startsOn(host.name()))
                .ifPresentOrElse(
                        token -> provenance.expectLockGateway(gateway.contract(), host.name(), token.locked()),
                        () -> provenance.expectGateway(
                                new MintGateway(chain, gateway.contract()), host.name(), minted(terms))));
        Set<Account> strangers = provenance.strangers(gateways.values().stream()
                .map(HostGateway::deployed)
                .min(Comparator.naturalOrder())
                .orElse(Height.ZERO));
        return strangers.isEmpty()
                ? Check.ok(
                        host.name(),
                        "chain %d, finality %s, %s gas; every contract was created from this version's code or an earlier release's"
                                .formatted(host.chainId(), host.finality(), host.gas()))
                : Check.failed(
                        host.name(),
                        strangers + " did not come from this version's code, or not for these members",
                        "Use the deployer's version of Darknode. If you do: " + REFUSE);
    }

    // Whoever could name a member's epoch key could read its share.
    private Check cards() {
        List<PublicKey> unsigned = manifest.members().stream()
                .filter(member -> !member.isSigned())
                .map(Manifest.Member::identity)
                .toList();
        return unsigned.isEmpty()
                ? Check.ok("cards", "each is signed by its member")
                : Check.failed("cards", "those of " + unsigned + " are not as their members signed them", REFUSE);
    }

    private Optional<Check> shallowFinality(Manifest.Host host) {
        int usual =
                HostRules.usual(host.name()).finality() instanceof Finality.Depth(int preset) ? preset : USUAL_DEPTH;
        return manifest.network() != Network.REGTEST
                        && host.finality() instanceof Finality.Depth(int blocks)
                        && blocks < usual
                ? Optional.of(Check.warning(
                        host.name(),
                        "a burn is paid " + blocks + " blocks after it",
                        "Pin it only if this chain cannot reorganise that far."))
                : Optional.empty();
    }

    private Optional<Check> unusualChain(Manifest.Host host) {
        return HostPreset.find(host.name())
                .map(preset -> preset.chainId(manifest.network()))
                .filter(usual -> manifest.network() != Network.REGTEST && usual != host.chainId())
                .map(usual -> Check.warning(
                        host.name(),
                        "its chain id is %d, but that of %s on %s is %d"
                                .formatted(host.chainId(), host.name(), manifest.network(), usual),
                        "Pin it only if this other chain was agreed."));
    }

    private HostPlan.Asset minted(Terms terms) {
        return tokenPricing(terms)
                .map(TokenPricing::minted)
                .orElseGet(() -> Pricing.of(manifest.adapter(terms.asset()), manifest.network())
                        .token());
    }

    /** Empty for a coin. */
    private Optional<TokenPricing> tokenPricing(Terms terms) {
        return manifest.token(terms.asset()).map(token -> new TokenPricing(token, terms.minimum()));
    }
}
