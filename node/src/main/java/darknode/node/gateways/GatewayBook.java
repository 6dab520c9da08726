package darknode.node.gateways;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.bridge.mint.Gateway;
import darknode.chains.utxo.Fingerprints;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.runtime.Refusal;
import darknode.node.table.Cell;
import darknode.node.table.Database;
import darknode.node.table.FilteredTable;
import darknode.node.table.Format;
import darknode.node.table.Space;
import darknode.node.table.Table;
import java.time.InstantSource;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;

/** The gateways that this node watches. One that was never paid expires; one that was is registered again for good. */
public final class GatewayBook {
    /** A few hundred megabytes of disk, and 32 bytes of each in the memory of the peer layer. */
    public static final long DEFAULT_CAPACITY = 1_000_000;

    private static final int EXPIRIES_PER_TURN = 1000;

    private final Map<String, CoinChain> chains;
    private final GatewayRules rules;
    private final InstantSource clock;
    private final Gossip gossip;
    private final long capacity;
    private final FilteredTable<Script, Watched> watched;
    private final Table<Bytes32, Registration> registrations;
    /** Whether each counts against the capacity, which those of paid gateways do not. */
    private final Table<Expiry, Boolean> expiries;

    private final Cell<Long> weight;

    public GatewayBook(
            Database database,
            Map<String, CoinChain> chains,
            Registry registry,
            InstantSource clock,
            Gossip gossip,
            long capacity) {
        this.chains = chains;
        this.rules = new GatewayRules(chains, registry);
        this.clock = clock;
        this.gossip = gossip;
        this.capacity = capacity;
        Space space = database.space("gateways");
        watched = space.table(
                        "watched",
                        new Format<>(Script::write, Script::read),
                        new Format<>(Watched::write, Watched::read))
                .filtered(key -> Fingerprints.ofScript(key.script()));
        registrations = StoredRegistrations.tableIn(database);
        expiries = space.table("expiries", new Format<>(Expiry::write, Expiry::read), Format.FLAG);
        weight = space.cell("weight", Format.NUMBER);
    }

    public Optional<Gateway> paidBy(String asset, Bytes script) {
        return watched.get(new Script(asset, script))
                .map(entry -> entry.latest().gateway());
    }

    /** False for nearly every script that is no gateway's, and never for one that is. It reads no disk. */
    public boolean mayBePaidBy(long scriptFingerprint) {
        return watched.mayHave(scriptFingerprint);
    }

    public Optional<Registration> registration(Bytes32 id) {
        return registrations.get(id);
    }

    /** A page of the registrations, in order of their ids. */
    public SequencedMap<Bytes32, Registration> registrations(Bytes32 from, int limit) {
        return registrations.from(from, limit);
    }

    public Registration registrationFor(Gateway gateway) {
        return new Registration(currentWeek(), gateway);
    }

    /** Why this network cannot serve a gateway. */
    public Optional<Refusal> objection(Gateway gateway) {
        return rules.objection(gateway);
    }

    /** Stores a registration, or says why not. */
    public Optional<Refusal> offer(Registration registration) {
        if (registrations.has(registration.id())) {
            return Optional.empty();
        }
        // One week ahead is allowed, because clocks differ as a week ends.
        if (isExpired(registration.week()) || registration.week() > currentWeek() + 1) {
            return Optional.of(Refusal.invalid("the registration has expired or is dated in the future"));
        }
        Optional<Refusal> refusal = objection(registration.gateway()).or(() -> lackOfRoom(registration));
        if (refusal.isEmpty()) {
            add(registration);
        }
        return refusal;
    }

    /** Keeps a gateway for good, whatever the capacity: a final deposit has paid for it. */
    public void keep(Gateway gateway) {
        Script key = key(gateway);
        Optional<Watched> before = watched.get(key);
        if (before.filter(Watched::paid).isEmpty()) {
            Registration latest = before.map(Watched::latest).orElseGet(() -> registrationFor(gateway));
            watched.put(key, new Watched(latest, true));
            if (before.isEmpty()) {
                add(latest);
            }
        }
    }

    public void expire() {
        if (expiries.first(1).keySet().stream().noneMatch(oldest -> isExpired(oldest.week()))) {
            return;
        }
        expiries.first(EXPIRIES_PER_TURN).forEach((expiry, counted) -> {
            if (isExpired(expiry.week())) {
                expiries.remove(expiry);
                registrations.get(expiry.id()).ifPresent(registration -> remove(registration, counted));
            }
        });
    }

    private Optional<Refusal> lackOfRoom(Registration registration) {
        boolean paid =
                watched.get(key(registration.gateway())).filter(Watched::paid).isPresent();
        return paid || usedWeight() + registration.weight() <= capacity
                ? Optional.empty()
                : Optional.of(Refusal.unavailable(
                        "this node watches as many gateways as it can; try again when some expire"));
    }

    private void add(Registration registration) {
        Script key = key(registration.gateway());
        Optional<Watched> before = watched.get(key);
        boolean paid = before.filter(Watched::paid).isPresent();
        if (before.filter(entry -> entry.latest().week() > registration.week()).isEmpty()) {
            watched.put(key, new Watched(registration, paid));
        }
        registrations.put(registration.id(), registration);
        expiries.put(new Expiry(registration.week(), registration.id()), !paid);
        weight.set(usedWeight() + (paid ? 0 : registration.weight()));
        gossip.added(registration);
    }

    private void remove(Registration registration, boolean counted) {
        registrations.remove(registration.id());
        weight.set(usedWeight() - (counted ? registration.weight() : 0));
        gossip.removed(registration.id());
        Script key = key(registration.gateway());
        watched.get(key).filter(entry -> entry.latest().equals(registration)).ifPresent(entry -> {
            if (entry.paid()) {
                add(registrationFor(registration.gateway()));
            } else {
                watched.remove(key);
            }
        });
    }

    private long usedWeight() {
        return weight.get().orElse(0L);
    }

    private long currentWeek() {
        return Registration.weekOf(clock.instant());
    }

    private boolean isExpired(long week) {
        return week <= currentWeek() - Registration.LIFETIME_WEEKS;
    }

    private Script key(Gateway gateway) {
        CoinChain chain = Objects.requireNonNull(chains.get(gateway.asset()));
        return new Script(gateway.asset(), chain.rules().script(gateway.lock()));
    }

    private record Script(String asset, Bytes script) {
        static Script read(Decoder in) {
            return Decoder.decode(
                    in.bytes(in.remaining()), key -> new Script(key.text(key.remaining()), key.raw(key.remaining())));
        }

        void write(Encoder out) {
            out.bytes(new Encoder().text(asset).raw(script).toBytes());
        }
    }

    private record Watched(Registration latest, boolean paid) {
        static Watched read(Decoder in) {
            return new Watched(Registration.read(in), in.flag());
        }

        void write(Encoder out) {
            out.value(latest, Registration::write).flag(paid);
        }
    }

    private record Expiry(long week, Bytes32 id) {
        static Expiry read(Decoder in) {
            return new Expiry(in.sortable(), in.bytes32());
        }

        void write(Encoder out) {
            out.sortable(week).bytes32(id);
        }
    }
}
