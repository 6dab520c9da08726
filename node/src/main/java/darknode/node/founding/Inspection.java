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
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.contracts.DarknodeRegistry;
import darknode.contracts.GatewayRegistry;
import darknode.contracts.MintGateway;
import darknode.contracts.Provenance;
import darknode.contracts.RegistryState;
import darknode.node.config.Manifest;
import darknode.node.config.Preset;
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
        manifest.assets().forEach(asset -> checks.add(terms(asset, schedule)));
        for (Manifest.Host host : manifest.hosts()) {
            Map<Terms, HostGateway> gateways = new LinkedHashMap<>();
            schedule.forEach(terms -> terms.gatewayNumber(host.name())
                    .ifPresent(number -> gateways.put(terms, terms.gateways().get(number))));
            checks.add(code(host, gateways));
            shallowFinality(host).ifPresent(checks::add);
            gateways.forEach((terms, gateway) -> checks.addAll(new GatewayInspection(
                            host,
                            pricing(terms).token(),
                            new MintGateway(hosts.apply(host.name()), gateway.contract()),
                            new GatewayRegistry(hosts.apply(host.name()), host.gatewayRegistry()),
                            registry)
                    .all()));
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

    private Check terms(Manifest.Asset asset, List<Terms> schedule) {
        UtxoAdapter coin = UtxoAdapters.find(asset.symbol());
        Optional<Terms> listed = schedule.stream()
                .filter(terms -> terms.asset().equals(asset.symbol()))
                .findFirst();
        if (listed.isEmpty()
                || !listed.get().gateways().stream()
                        .allMatch(gateway -> manifest.host(gateway.host()).isPresent())) {
            return Check.failed(
                    asset.symbol(), "the fee schedule lacks it, or names a host that the manifest lacks", REFUSE);
        }
        Terms terms = listed.get();
        String detail = "%d confirmations, a network fee of %s, a reserve of %s"
                .formatted(
                        asset.confirmations(),
                        terms.networkFee().toCoins(coin.decimals()),
                        asset.minimumReserve().toCoins(coin.decimals()));
        int usual = Preset.of(coin, manifest.network()).confirmations();
        boolean standard =
                asset.confirmations() >= usual && terms.equals(pricing(terms).terms(terms.gateways()));
        return standard
                ? Check.ok(asset.symbol(), detail)
                : Check.warning(
                        asset.symbol(),
                        detail,
                        "These are not the usual fees, or fewer than " + usual
                                + " confirmations. Pin it only if that was agreed.");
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
        provenance.expectDirectory(host.gatewayRegistry(), host.basicBridge());
        gateways.forEach((terms, gateway) -> provenance.expectGateway(
                new MintGateway(chain, gateway.contract()),
                host.name(),
                pricing(terms).token()));
        Set<Account> strangers = provenance.strangers(gateways.values().stream()
                .map(HostGateway::deployed)
                .min(Comparator.naturalOrder())
                .orElse(Height.ZERO));
        return strangers.isEmpty()
                ? Check.ok(
                        host.name(),
                        "chain %d, finality %s; every contract was created from this version's code"
                                .formatted(host.chainId(), host.finality()))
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
        return manifest.network() != Network.REGTEST
                        && host.finality() instanceof Finality.Depth(int blocks)
                        && blocks < USUAL_DEPTH
                ? Optional.of(Check.warning(
                        host.name(),
                        "a burn is paid " + blocks + " blocks after it",
                        "Pin it only if this chain cannot reorganise that far."))
                : Optional.empty();
    }

    private Pricing pricing(Terms terms) {
        return Pricing.of(UtxoAdapters.find(terms.asset()), manifest.network());
    }
}
