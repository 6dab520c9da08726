package darknode.node.status;

import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Terms;
import darknode.chains.BlockRef;
import darknode.chains.EndpointHealth;
import darknode.chains.account.Account;
import darknode.chains.host.GatewayState;
import darknode.mpc.Committee;
import darknode.mpc.Effect;
import darknode.node.asset.AssetDesk;
import darknode.node.asset.Books;
import darknode.node.asset.CoinBooks;
import darknode.node.asset.Surroundings;
import darknode.node.exchange.Note;
import darknode.node.exchange.Outbox;
import darknode.node.exchange.Pulses;
import darknode.node.ledger.Halt;
import darknode.node.ledger.Ledger;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.runtime.Interval;
import darknode.node.signing.Convictions;
import darknode.node.signing.Keyholder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Puts a node's status together, and tells the other members the gist of it. */
public final class StatusReporter {
    private final Surroundings around;
    private final Registry registry;
    private final Outbox outbox;
    private final Collection<AssetDesk> desks;
    private final Optional<Keyholder> keyholder;
    private final Convictions convictions;
    private final Pulses pulses;
    private final Interval pulsing;

    public StatusReporter(
            Surroundings around, Collection<AssetDesk> desks, Optional<Keyholder> keyholder, Convictions convictions) {
        this.around = around;
        this.registry = around.registry();
        this.outbox = around.outbox();
        this.desks = desks;
        this.keyholder = keyholder;
        this.convictions = convictions;
        this.pulses = around.pulses();
        this.pulsing = new Interval(around.clock(), Pulses.INTERVAL);
    }

    public void tick() {
        if (isMember() && pulsing.elapsed()) {
            Note.Pulse pulse = pulse();
            pulses.add(outbox.self(), pulse);
            outbox.sendToMembers(pulse);
        }
    }

    public void heard(PublicKey member, Note.Pulse pulse) {
        pulses.add(member, pulse);
    }

    public NodeStatus status() {
        Map<String, List<EndpointHealth>> endpoints = endpoints();
        return new NodeStatus(
                outbox.self(),
                isMember(),
                registry.epoch(),
                registry.groupKey(),
                hasShare(),
                keyholder.map(Keyholder::stock).orElse(0),
                desks.stream().map(this::status).toList(),
                endpoints,
                peers(),
                around.mandate().config().dryRun(),
                problems(endpoints));
    }

    /** Why signing for an asset makes no progress, as far as this node can tell. */
    public Optional<String> signingTrouble(String asset) {
        return lackOfQuorum()
                .or(() -> laggards(asset))
                .or(() -> keyholder.flatMap(holder -> holder.lastFailure(asset)));
    }

    private Note.Pulse pulse() {
        Map<String, Height> heights = new TreeMap<>();
        List<String> halted = new ArrayList<>();
        for (AssetDesk desk : desks) {
            String asset = desk.books().asset();
            desk.books()
                    .coin()
                    .ifPresent(coin -> heights.put(asset, coin.ledger().blocks().tipHeight()));
            desk.books().ledger().halt().ifPresent(_ -> halted.add(asset));
        }
        return new Note.Pulse(hasShare(), heights, halted);
    }

    private boolean isMember() {
        return keyholder.isPresent() && registry.committee().contains(outbox.self());
    }

    private boolean hasShare() {
        return keyholder.filter(Keyholder::hasShare).isPresent();
    }

    private AssetStatus status(AssetDesk desk) {
        Optional<CoinChain> coin = desk.books().coin().map(CoinBooks::chain);
        Ledger ledger = desk.books().ledger();
        return new AssetStatus(
                desk.books().asset(),
                coin.map(CoinChain::confirmations).orElse(0),
                ledger.blocks().tip().map(BlockRef::height),
                desk.books().currentTerms(),
                gatewayStates(desk.books()),
                coin.map(CoinChain::rules).flatMap(registry.keys()::vaultAddress),
                ledger.blocks().head(),
                ledger.pending().all(),
                desk.balance(),
                ledger.tokens().unmatched().size(),
                desk.policy().screening().waiting().size(),
                ledger.halt().map(Halt::reason),
                desk.obstacle()
                        .or(desk::vaultDelay)
                        .or(() -> signingTrouble(desk.books().asset())));
    }

    private static Map<String, GatewayState> gatewayStates(Books books) {
        List<HostGateway> gateways = books.gateways();
        Map<String, GatewayState> states = new TreeMap<>();
        for (int number = 0; number < gateways.size(); number++) {
            String host = gateways.get(number).host();
            books.ledger().tokens().state(number).ifPresent(state -> states.put(host, state));
        }
        return states;
    }

    private Map<String, List<EndpointHealth>> endpoints() {
        Map<String, List<EndpointHealth>> endpoints = new TreeMap<>();
        desks.stream()
                .flatMap(desk -> desk.books().coin().stream())
                .forEach(coin -> endpoints.put(coin.asset(), coin.chain().node().health()));
        around.hosts().forEach((name, host) -> endpoints.put(name, host.node().health()));
        return endpoints;
    }

    private List<PeerStatus> peers() {
        Committee committee = registry.committee();
        List<PublicKey> reachable = outbox.reachableMembers();
        Map<PublicKey, String> offences = convictions.all().stream()
                .map(Convictions.Conviction::proof)
                .collect(Collectors.toMap(Effect.Convicted::member, Effect.Convicted::offence));
        return committee.members().stream()
                .filter(member -> !member.equals(outbox.self()))
                .map(member -> {
                    Optional<Note.Pulse> pulse = pulses.of(member);
                    return new PeerStatus(
                            member,
                            reachable.contains(member),
                            pulse.map(Note.Pulse::hasShare),
                            pulse.map(last -> pulses.lagging(last, committee)).orElse(List.of()),
                            pulse.map(Note.Pulse::halted).orElse(List.of()),
                            Optional.ofNullable(offences.get(member)));
                })
                .toList();
    }

    private List<String> problems(Map<String, List<EndpointHealth>> endpoints) {
        List<String> problems = new ArrayList<>();
        registry.problem().ifPresent(problems::add);
        if (registry.groupKey().isEmpty()) {
            problems.add("the registry names no key yet");
        } else if (isMember() && !hasShare()) {
            problems.add(
                    "this member holds no share of the registry's key yet; if its keys were lost, a refresh gives it one");
        }
        lackOfQuorum().ifPresent(problems::add);
        desks.forEach(desk -> problems.addAll(problems(desk)));
        pulses.lagging(pulse(), registry.committee())
                .forEach(asset -> problems.add("this node's " + asset + " chain is behind its peers'"));
        endpoints.forEach((chain, healths) -> {
            if (!healths.isEmpty()
                    && healths.stream().allMatch(health -> health.problem().isPresent())) {
                healths.forEach(health -> NodeStatus.trouble(chain, health).ifPresent(problems::add));
            }
        });
        return problems;
    }

    private List<String> problems(AssetDesk desk) {
        String asset = desk.books().asset();
        Ledger ledger = desk.books().ledger();
        List<String> problems = new ArrayList<>(desk.problems());
        Optional<Terms> terms = desk.books().currentTerms();
        Map<String, GatewayState> states = gatewayStates(desk.books());
        if (terms.isEmpty()) {
            problems.add("the registry holds no fee schedule for " + asset + " that this node can read");
        } else if (states.size() < terms.get().gateways().size()) {
            problems.add("this node is catching up with " + asset + "'s gateways");
        }
        if (desk.books().coin().isPresent() && ledger.blocks().head().isEmpty()) {
            problems.add("the " + asset + " vault has no head yet");
        }
        states.forEach((host, state) -> {
            if (registry.groupKeys().stream().map(Account::of).noneMatch(state.authority()::equals)) {
                problems.add("the committee is not the authority of the " + asset + " gateway on " + host);
            }
        });
        ledger.tokens().unmatched().stream()
                .findFirst()
                .ifPresent(mint -> problems.add("later " + asset + " burns wait: " + mint.complaint()));
        return problems;
    }

    private Optional<String> lackOfQuorum() {
        int present = outbox.reachableMembers().size() + (isMember() ? 1 : 0);
        int quorum = registry.committee().quorum();
        return present >= quorum
                ? Optional.empty()
                : Optional.of("only %d of the %d members needed are reachable".formatted(present, quorum));
    }

    private Optional<String> laggards(String asset) {
        Committee committee = registry.committee();
        List<PublicKey> unable = committee.members().stream()
                .filter(member -> pulses.of(member)
                        .filter(pulse -> pulse.halted().contains(asset)
                                || pulses.lagging(pulse, committee).contains(asset))
                        .isPresent())
                .toList();
        return unable.size() > committee.faults()
                ? Optional.of("too many members lag on " + asset + " or have halted it: " + unable)
                : Optional.empty();
    }
}
