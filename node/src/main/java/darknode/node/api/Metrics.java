package darknode.node.api;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.bridge.solvency.Balance;
import darknode.contracts.RegistryState;
import darknode.node.member.Member;
import darknode.node.status.AssetStatus;
import darknode.node.status.NodeStatus;
import darknode.node.status.PeerStatus;
import darknode.p2p.PeerNetwork;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A node's status in Prometheus's text format. Amounts become floating point here, and nothing reads them back. */
public final class Metrics implements AutoCloseable {
    static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final List<Consumer<Reading>> updates = new ArrayList<>();

    record Reading(NodeStatus status, Optional<RegistryState> registry, int motions) {
        static Reading of(Member member) {
            return new Reading(
                    member.status(), member.registry().state(), member.motions().size());
        }
    }

    public Metrics(PeerNetwork peers) {
        new JvmMemoryMetrics().bindTo(registry);
        new UptimeMetrics().bindTo(registry);
        addNode(peers);
        addCommittee();
        addAssets();
    }

    synchronized String scrape(Reading reading) {
        updates.forEach(update -> update.accept(reading));
        return registry.scrape();
    }

    @Override
    public void close() {
        registry.close();
    }

    private void addNode(PeerNetwork peers) {
        ofNode(
                "peers.connected",
                "Connected members and observers",
                _ -> peers.connectedPeers().size());
        ofNode("peers.blacklisted", "Banned identities and addresses", _ -> peers.blacklistSize());
        ofNode("ready", "1 if /readyz answers 200", status -> flag(status.isReady()));
        ofNode("share.held", "1 if this node holds a share of the key", status -> flag(status.hasShare()));
        ofNode("presignatures", "Presignatures in stock", NodeStatus::presignatures);
        add(
                "endpoints.failing",
                "Chain nodes that are down, lagging or on another chain",
                status -> status.endpoints().entrySet().stream()
                        .map(chain -> MultiGauge.Row.of(
                                Tags.of("chain", chain.getKey()),
                                chain.getValue().stream()
                                        .filter(health -> health.problem().isPresent())
                                        .count())));
    }

    private void addCommittee() {
        ofNode("epoch", "The registry's epoch", NodeStatus::epoch);
        ofRegistry(
                "epoch.age.seconds",
                "The time since the shares were last renewed",
                state -> Duration.between(state.epochStarted(), state.block().time())
                        .toSeconds());
        ofRegistry(
                "recovery.announced",
                "1 while the registry holds a recovery that can be vetoed",
                state -> flag(state.recovery().isPresent()));
        register(
                "motions.open",
                "Motions that are proposed or carried, and not yet final",
                reading -> Stream.of(MultiGauge.Row.of(Tags.empty(), reading.motions())));
        ofNode(
                "members.unreachable",
                "Other members with no link to this node",
                status -> members(status, peer -> !peer.connected()));
        ofNode(
                "members.convicted",
                "Members that provably cheated",
                status -> members(status, peer -> peer.offence().isPresent()));
    }

    private void addAssets() {
        ofAsset("chain.height", "The last block read", asset -> asset.tip().map(Height::value));
        ofAsset(
                "halted",
                "1 if the asset is halted on this node",
                asset -> Optional.of(flag(asset.halt().isPresent())));
        ofAsset(
                "waiting",
                "1 if open work cannot be done",
                asset -> Optional.of(flag(asset.waiting().isPresent())));
        ofAsset("mints.unmatched", "Final mints with no known source", asset -> Optional.of(asset.unmatchedMints()));
        ofAsset(
                "vault.pending",
                "Signed vault transactions that are not final",
                asset -> Optional.of(asset.pending().size()));
        ofAsset(
                "policy.withheld",
                "Open transfers that this node's policy does not endorse",
                asset -> Optional.of(asset.withheld()));
        ofBalance("holdings", "Coins or locked tokens held", Balance::holdings);
        ofBalance("supply", "Tokens on all hosts", Balance::supply);
        ofBalance("burns.unpaid", "Burns neither paid nor refunded", Balance::unpaid);
        ofBalance("surplus", "Coins that back nothing", Balance::surplus);
    }

    private void ofNode(String name, String help, Function<NodeStatus, Number> value) {
        add(name, help, status -> Stream.of(MultiGauge.Row.of(Tags.empty(), value.apply(status))));
    }

    private void ofAsset(String name, String help, Function<AssetStatus, Optional<? extends Number>> value) {
        add(
                name,
                help,
                status -> status.assets().stream()
                        .flatMap(asset -> value.apply(asset).stream()
                                .map(number -> MultiGauge.Row.of(Tags.of("asset", asset.asset()), number))));
    }

    private void ofBalance(String name, String help, Function<Balance, Amount> value) {
        ofAsset(
                name,
                help + ", in base units",
                asset -> asset.balance().map(value).map(Amount::units));
    }

    private void ofRegistry(String name, String help, Function<RegistryState, Number> value) {
        register(
                name,
                help,
                reading -> reading.registry().stream()
                        .filter(state -> state.epoch() > 0)
                        .map(state -> MultiGauge.Row.of(Tags.empty(), value.apply(state))));
    }

    private void add(String name, String help, Function<NodeStatus, Stream<MultiGauge.Row<?>>> rows) {
        register(name, help, reading -> rows.apply(reading.status()));
    }

    private void register(String name, String help, Function<Reading, Stream<MultiGauge.Row<?>>> rows) {
        MultiGauge gauge =
                MultiGauge.builder("darknode." + name).description(help).register(registry);
        updates.add(reading -> gauge.register(rows.apply(reading).toList(), true));
    }

    private static long members(NodeStatus status, Predicate<PeerStatus> kind) {
        return status.peers().stream().filter(kind).count();
    }

    private static int flag(boolean value) {
        return value ? 1 : 0;
    }
}
