package darknode.node.founding;

import darknode.base.curve.PublicKey;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.account.Account;
import darknode.chains.account.Reverted;
import darknode.chains.address.Address;
import darknode.chains.evm.Wallet;
import darknode.chains.host.Finality;
import darknode.client.http.NodeClient;
import darknode.client.http.Patience;
import darknode.contracts.Act;
import darknode.contracts.DarknodeRegistry;
import darknode.contracts.MintGateway;
import darknode.contracts.RegistryReader;
import darknode.contracts.RegistryState;
import darknode.node.committee.SignedAct;
import darknode.node.config.Manifest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Takes a network from running nodes to its first transfer. It keeps no state: each step reads the chains to see what
 * is left, so any step can be run again after a failure.
 */
public final class Founder {
    private final Manifest manifest;
    private final Map<String, Wallet> deployers;
    private final List<NodeClient> nodes;
    private final Patience patience;
    private final DarknodeRegistry registry;
    private final RegistryReader latest;
    private final RegistryReader settled;

    /** The deployers are the wallets that own the gateways, by host. */
    public Founder(Manifest manifest, Map<String, Wallet> deployers, List<NodeClient> nodes, Patience patience) {
        this.manifest = manifest;
        this.deployers = Map.copyOf(deployers);
        this.nodes = List.copyOf(nodes);
        this.patience = patience;
        this.registry = new DarknodeRegistry(deployer(manifest.home()).chain(), manifest.registry());
        this.latest = registry.reader(new Finality.Depth(0));
        this.settled = registry.reader(manifest.homeHost().finality());
    }

    /**
     * Waits for the members to generate a key, and records it and the first fee schedule in the registry. Returns the
     * key once that is final, since nothing may be entrusted to one that a reorganisation could replace.
     */
    public PublicKey recordKey() {
        record("the members to generate a key", state -> state.epoch() > 0, Act.Epoch.class::isInstance);
        record(
                "the members to endorse the fee schedule",
                state -> !state.schedules().isEmpty(),
                act -> act instanceof Act.Schedule schedule
                        && schedule.epoch() == latest.read().epoch());
        return patience.await(
                "the key to be final", () -> settled.read().groupKeys().stream().findFirst());
    }

    /**
     * Makes the group key every gateway's authority, and passes on or gives up the power to name another. A gateway that
     * obeys another of the committee's keys keeps it: finishing a rotation is the committee's business.
     */
    public void handOverGateways(PublicKey groupKey, Installer installer, Optional<Account> nextOwner) {
        List<Account> otherKeys = latest.read().groupKeys().stream()
                .filter(Predicate.not(groupKey::equals))
                .map(Account::of)
                .toList();
        for (Manifest.Host host : manifest.hosts()) {
            gatewaysOn(host.name()).stream()
                    .collect(Collectors.groupingBy(gateway -> otherKeys.stream()
                            .filter(key -> key.equals(gateway.authority()))
                            .findFirst()
                            .orElse(Account.of(groupKey))))
                    .forEach((authority, gateways) ->
                            installer.handOver(deployer(host.name()), gateways, authority, nextOwner));
        }
    }

    /** Whoever owns one of the gateways now. */
    public List<Account> owners() {
        return manifest.hosts().stream()
                .flatMap(host -> gatewaysOn(host.name()).stream())
                .map(MintGateway::owner)
                .filter(Predicate.not(Account.ZERO::equals))
                .distinct()
                .toList();
    }

    /** The assets whose vault has no first head yet. Each needs its reserve, paid to {@link #vaultAddress}. */
    public List<Manifest.Asset> emptyVaults() {
        Set<String> started = latest.read().heads().keySet();
        return manifest.assets().stream()
                .filter(asset -> !started.contains(asset.symbol()))
                .toList();
    }

    /** Under the keys that are final, so call {@link #recordKey} first. */
    public Address vaultAddress(String asset) {
        RegistryState state = settled.read();
        return new GroupKeys(state.groupKeys(), state.schnorrKeys())
                .vaultAddress(manifest.adapter(asset).rules(manifest.network()))
                .orElseThrow(() -> new FoundingException("the committee's key is not final yet"));
    }

    /** Waits for the members to see each reserve final, and records it as its vault's first head. */
    public void recordHeads() {
        for (Manifest.Asset asset : emptyVaults()) {
            record(
                    "the members to endorse the " + asset.symbol() + " reserve",
                    state -> state.heads().containsKey(asset.symbol()),
                    act -> act instanceof Act.Head head
                            && head.asset().equals(asset.symbol())
                            && head.epoch() == latest.read().epoch());
        }
    }

    public void awaitReady() {
        nodes.forEach(node ->
                patience.until(node.url() + " to be ready", () -> node.problem().isEmpty()));
    }

    private void record(String what, Predicate<RegistryState> isRecorded, Predicate<Act> kind) {
        patience.until(what, () -> {
            if (!isRecorded.test(latest.read())) {
                EndorsementTally tally =
                        new EndorsementTally(manifest, latest.read().members());
                nodes.forEach(tally::collectFrom);
                tally.ready(kind).ifPresent(signed -> submit(signed, isRecorded));
            }
            return isRecorded.test(latest.read());
        });
    }

    private void submit(SignedAct signed, Predicate<RegistryState> isRecorded) {
        try {
            deployer(manifest.home()).transact(registry.submit(signed.act(), signed.signatures()));
        } catch (Reverted refusal) {
            // Anybody may submit an act, so somebody else may just have.
            if (!isRecorded.test(latest.read())) {
                throw refusal;
            }
        }
    }

    private List<MintGateway> gatewaysOn(String host) {
        return Schedule.decode(manifest.schedule()).assets().stream()
                .flatMap(terms -> terms.gateways().stream())
                .filter(gateway -> gateway.host().equals(host))
                .map(gateway -> new MintGateway(deployer(host).chain(), gateway.contract()))
                .toList();
    }

    private Wallet deployer(String host) {
        return Optional.ofNullable(deployers.get(host))
                .orElseThrow(() -> new FoundingException("founding needs the wallet that deployed on " + host));
    }
}
