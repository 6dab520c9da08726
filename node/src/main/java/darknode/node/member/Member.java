package darknode.node.member;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.curve.PublicKey;
import darknode.bridge.schedule.Schedule;
import darknode.node.asset.AssetDesk;
import darknode.node.asset.Books;
import darknode.node.asset.Handover;
import darknode.node.asset.Surroundings;
import darknode.node.committee.Circle;
import darknode.node.committee.Council;
import darknode.node.committee.MotionStatus;
import darknode.node.exchange.Channel;
import darknode.node.exchange.Endorsement;
import darknode.node.exchange.Note;
import darknode.node.exchange.Outbox;
import darknode.node.exchange.Pulses;
import darknode.node.exchange.Registrar;
import darknode.node.gateways.GatewayBook;
import darknode.node.gateways.Gossip;
import darknode.node.gateways.Registration;
import darknode.node.ledger.LedgerListener;
import darknode.node.network.Charter;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.network.TokenChain;
import darknode.node.policy.Screening;
import darknode.node.runtime.Errands;
import darknode.node.runtime.Interval;
import darknode.node.runtime.Poller;
import darknode.node.runtime.Refusal;
import darknode.node.runtime.Turns;
import darknode.node.signing.Convictions;
import darknode.node.signing.Keyholder;
import darknode.node.signing.Seat;
import darknode.node.status.NodeStatus;
import darknode.node.status.StatusReporter;
import darknode.node.table.Database;
import darknode.node.transfer.Transfers;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One node's logic: a member's while the registry names it and it has a seat, otherwise an observer's. {@link #tick},
 * {@link #receive} and {@link #ask} may be called from any thread; everything else only inside {@code ask}.
 */
public final class Member {
    /** How often {@link #tick} should be called. Ticks cost an idle node CPU; messages and new blocks do not wait for them. */
    public static final Duration TICK = Duration.ofMillis(250);

    private static final Duration EXPIRY_INTERVAL = Duration.ofSeconds(1);

    private final PublicKey self;
    private final Turns turns;
    private final Registry registry;
    private final GatewayBook gateways;
    private final Desks desks;
    private final Optional<Keyholder> keyholder;
    private final Optional<Council> council;
    private final Circle circle;
    private final Convictions convictions;
    private final Registrar registrar;
    private final StatusReporter reporter;
    private final Interval expiring;
    private final CompletableFuture<Member> informed = new CompletableFuture<>();
    private long actedOn;

    /**
     * Reads what was stored; nothing else happens before the first tick.
     *
     * @param database the listener may keep tables of its own in it
     */
    public Member(
            Charter charter,
            PublicKey self,
            Optional<Seat> seat,
            Database database,
            LedgerListener listener,
            Environment world) {
        this.self = self;
        InstantSource clock = world.clock();
        turns = new Turns(world.loop(), () -> {
            actOnNews();
            database.commit();
        });
        Function<String, Errands> errands =
                name -> new Errands(turns, world.workers().apply(name));
        Poller registryPoller =
                new Poller("Reading the registry", errands.apply("registry"), clock, world.pollInterval());
        registry = new Registry(charter, world.registry(), registryPoller, database, clock);
        gateways = new GatewayBook(
                database,
                byName(world.coins(), CoinChain::asset),
                registry,
                clock,
                afterCommit(world.gossip(), turns),
                world.gatewayCapacity());
        Outbox outbox = new Outbox(self, registry, world.peers(), turns);
        Surroundings around = new Surroundings(
                registry,
                gateways,
                byName(world.hosts(), TokenChain::name),
                outbox,
                new Pulses(clock),
                errands,
                clock,
                world.random(),
                world.pollInterval(),
                world.mandate());
        desks = new Desks(world.coins(), Schedule.decode(charter.firstSchedule()), database, listener, around);
        convictions = new Convictions(database);
        circle = new Circle(registry, outbox, database);
        keyholder = seat.map(mine -> new Keyholder(mine, charter, registry, desks, outbox, convictions, clock));
        council = seat.map(
                mine -> new Council(charter, mine, keyholder.orElseThrow(), desks.all(), database, turns, around));
        registrar = new Registrar(gateways, registry, outbox, turns, clock, this::hasShare);
        reporter = new StatusReporter(around, desks.all(), keyholder, convictions);
        expiring = new Interval(clock, EXPIRY_INTERVAL);
    }

    /** Completes when the tick has run, so that ticks need not pile up behind a busy loop. */
    public CompletableFuture<Boolean> tick() {
        return ask(member -> {
            member.advance();
            return true;
        });
    }

    /** Takes a message from an authenticated peer. The result says whether it was well-formed. */
    public CompletableFuture<Boolean> receive(PublicKey from, Channel channel, Bytes message) {
        return ask(member -> member.dispatch(from, channel, message));
    }

    /** Runs a question in a turn, and answers once that turn is on disk. Only a {@link Refusal} may be thrown. */
    public <T> CompletableFuture<T> ask(Function<Member, T> question) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        turns.execute(() -> {
            try {
                T result = question.apply(this);
                turns.afterCommit(() -> answer.complete(result));
            } catch (Refusal refusal) {
                answer.completeExceptionally(refusal);
            }
        });
        return answer;
    }

    /** As {@link #ask}, for work that the turn only starts. */
    public <T> CompletableFuture<T> begin(Function<Member, CompletableFuture<T>> work) {
        return ask(member -> new Started<>(work.apply(member))).thenCompose(Started::result);
    }

    /** Completes once the committee's key and fees are known. Any thread may call it. */
    public CompletableFuture<Member> whenInformed() {
        return informed.copy();
    }

    /** For when a coin's chain node has a new block, which the next poll would find anyway. */
    public void readBlocksNow(String asset) {
        desks.require(asset).readBlocksNow();
        advance();
    }

    public PublicKey identity() {
        return self;
    }

    public NodeStatus status() {
        return reporter.status();
    }

    /** Why the ledgers are not the present state of the chains. */
    public List<String> chainProblems() {
        return desks.all().stream()
                .flatMap(desk -> desk.chainProblems().stream())
                .toList();
    }

    public Registry registry() {
        return registry;
    }

    public GatewayBook gateways() {
        return gateways;
    }

    public Registrar registrar() {
        return registrar;
    }

    public Books books(String asset) {
        return desks.require(asset).books();
    }

    public Transfers transfers(String asset) {
        return new Transfers(desks.require(asset), gateways, () -> reporter.signingTrouble(asset));
    }

    public List<Endorsement> endorsements() {
        return council.map(Council::endorsements).orElse(List.of());
    }

    public Map<PublicKey, List<Endorsement.Encoded>> othersEndorsements() {
        return council.map(Council::othersEndorsements).orElse(Map.of());
    }

    public Council council() {
        return council.orElseThrow(() -> Refusal.invalid("this node runs dry, and so takes no part in changes"));
    }

    /** The open motions; none while this node runs dry. */
    public List<MotionStatus> motions() {
        return council.map(Council::motions).orElse(List.of());
    }

    /** The signed changes of authority that the gateways do not show as final yet. */
    public List<Handover> handovers() {
        return desks.all().stream().flatMap(desk -> desk.handovers().stream()).toList();
    }

    /** What the last rotation still has to move. */
    public List<String> leftovers() {
        return desks.all().stream().flatMap(desk -> desk.leftovers().stream()).toList();
    }

    public List<Screening> screenings() {
        return desks.all().stream().map(desk -> desk.policy().screening()).toList();
    }

    public List<Convictions.Conviction> convictions() {
        return convictions.all();
    }

    private boolean hasShare() {
        return keyholder.filter(Keyholder::hasShare).isPresent();
    }

    /** A turn that changed a ledger ends as a tick would, so that the work which follows from it starts at once. */
    private void actOnNews() {
        if (desks.revision() != actedOn) {
            advance();
        }
    }

    private void advance() {
        registry.tick();
        if (!informed.isDone()
                && registry.state()
                        .filter(state -> state.epoch() > 0 && !state.schedules().isEmpty())
                        .isPresent()) {
            turns.afterCommit(() -> informed.complete(this));
        }
        for (AssetDesk desk : desks.all()) {
            desk.tick();
            desk.review(hasShare())
                    .ifPresent(open -> keyholder.ifPresent(
                            holder -> holder.setWork(desk.books().asset(), open)));
        }
        council.ifPresent(Council::tick);
        circle.tick(council.map(Council::nominees).orElse(List.of()));
        keyholder.ifPresent(Keyholder::tick);
        registrar.tick();
        reporter.tick();
        if (expiring.elapsed()) {
            gateways.expire();
        }
        actedOn = desks.revision();
    }

    private boolean dispatch(PublicKey from, Channel channel, Bytes message) {
        if (channel == Channel.NOTES) {
            Optional<Note> note = parse(message);
            note.ifPresent(parsed -> read(from, parsed));
            return note.isPresent();
        }
        // Each machine ignores those who are not in its committee. They may just have another view of the registry.
        keyholder.ifPresent(holder -> holder.receive(from, channel, message));
        return true;
    }

    private void read(PublicKey from, Note note) {
        boolean fromMember = registry.committee().contains(from);
        switch (note) {
            case Note.Keep keep -> {
                registrar.keep(from, keep.registration());
                council.ifPresent(own -> own.delivered(from, keep.registration()));
            }
            case Note.OnChange change -> council.ifPresent(own -> own.read(from, change));
            case Note.Question question -> desks.find(question.asset()).ifPresent(desk -> desk.answer(from, question));
            case Note.Kept kept when fromMember -> registrar.kept(from, kept.id());
            case Note.Leads leads when fromMember -> leads.leads().forEach(lead -> desks.follow(from, lead));
            case Note.Pulse pulse when fromMember -> reporter.heard(from, pulse);
            case Note.Withheld withheld
            when fromMember -> desks.find(withheld.asset()).ifPresent(desk -> desk.heard(from, withheld));
            case Note.Kept _, Note.Leads _, Note.Pulse _, Note.Withheld _ -> {}
        }
    }

    private static Optional<Note> parse(Bytes message) {
        try {
            return Optional.of(Note.decode(message));
        } catch (DecodeException malformed) {
            return Optional.empty();
        }
    }

    private static <T> Map<String, T> byName(List<T> items, Function<T, String> nameOf) {
        return new TreeMap<>(items.stream().collect(Collectors.toMap(nameOf, Function.identity())));
    }

    private static Gossip afterCommit(Gossip gossip, Turns turns) {
        return new Gossip() {
            @Override
            public void added(Registration registration) {
                turns.afterCommit(() -> gossip.added(registration));
            }

            @Override
            public void removed(Bytes32 id) {
                turns.afterCommit(() -> gossip.removed(id));
            }
        };
    }

    private record Started<T>(CompletableFuture<T> result) {}
}
