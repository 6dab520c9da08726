package darknode.node.network;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.bridge.schedule.ScheduleHistory;
import darknode.bridge.schedule.Terms;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.BlockRef;
import darknode.chains.ChainException;
import darknode.contracts.RegistryReader;
import darknode.contracts.RegistryState;
import darknode.contracts.RegistryState.FirstHead;
import darknode.contracts.RegistryState.ScheduleEntry;
import darknode.mpc.Committee;
import darknode.node.runtime.Interval;
import darknode.node.runtime.Poller;
import darknode.node.table.Cell;
import darknode.node.table.Database;
import darknode.node.table.Format;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the DarknodeRegistry contract, and believes it only while it agrees with the charter. */
public final class Registry {
    public static final long FIRST_EPOCH = 1;

    private static final Logger LOG = LoggerFactory.getLogger(Registry.class);

    // A stored view only has to carry a restart through an outage of the home chain.
    private static final Duration SAVE_INTERVAL = Duration.ofMinutes(10);

    private final Charter charter;
    private final RegistryReader reader;
    private final Poller poller;
    private final Cell<Bytes> saved;
    private final Interval saving;
    private Committee committee;
    private Optional<RegistryState> state = Optional.empty();
    private ScheduleHistory schedules = ScheduleHistory.EMPTY;

    public Registry(Charter charter, RegistryReader reader, Poller poller, Database database, InstantSource clock) {
        this.charter = charter;
        this.committee = new Committee(charter.founders());
        this.reader = reader;
        this.poller = poller;
        this.saved = database.space("registry").cell("state", Format.BYTES);
        this.saving = new Interval(clock, SAVE_INTERVAL);
        saved.get().map(RegistryState::decode).ifPresent(this::believe);
    }

    public void tick() {
        if (poller.isDue()) {
            poller.start(reader::read, this::update);
        }
    }

    public Optional<RegistryState> state() {
        return state;
    }

    public long epoch() {
        return state.map(RegistryState::epoch).orElse(0L);
    }

    public Committee committee() {
        return committee;
    }

    /** The current ECDSA key, then the retired ones, newest first; empty before the first key. */
    public List<PublicKey> groupKeys() {
        return state.map(RegistryState::groupKeys).orElse(List.of());
    }

    /** The keys of both schemes. */
    public GroupKeys keys() {
        return new GroupKeys(groupKeys(), schnorrKeys());
    }

    public Bytes32 network() {
        return charter.network();
    }

    public Optional<PublicKey> groupKey() {
        return state.flatMap(current -> current.groupKeys().stream().findFirst());
    }

    /** Ordered as {@link #groupKeys}. A network that was founded without a Schnorr key has none until it rotates. */
    public List<PublicKey> schnorrKeys() {
        return state.map(RegistryState::schnorrKeys).orElse(List.of());
    }

    public Optional<PublicKey> schnorrKey() {
        return schnorrKeys().stream().findFirst();
    }

    public Optional<FirstHead> firstHead(String asset) {
        return state.map(current -> current.heads().get(asset));
    }

    /** The terms in force at a block's time; empty while this member must abstain. */
    public Optional<Terms> termsAt(String asset, Instant time) {
        return schedules.termsAt(asset, time);
    }

    public Optional<Terms> currentTerms(String asset) {
        return state.flatMap(current -> termsAt(asset, current.block().time()));
    }

    public static String unknownTerms(BlockRef block) {
        return "the fee schedule for block " + block.height() + " (" + block.time()
                + ") is unknown: this node's view of the registry is too old, or the schedule needs a newer version";
    }

    public Optional<String> problem() {
        return poller.problem();
    }

    private void update(RegistryState read) {
        if (state.filter(current ->
                        !read.block().height().isAbove(current.block().height()))
                .isPresent()) {
            return;
        }
        check(read);
        boolean changed =
                state.filter(current -> current.at(read.block()).equals(read)).isEmpty();
        if (changed) {
            read.recovery().ifPresent(Registry::warnOf);
        }
        believe(read);
        if (saving.elapsed() || changed) {
            saved.set(read.encode());
        }
    }

    private static void warnOf(RegistryState.Recovery recovery) {
        LOG.warn(
                "A recovery is announced, and hands the key to other members from {}. If the committee still works, see 'darknode committee status' and veto it",
                recovery.notBefore());
    }

    private void check(RegistryState read) {
        // Later members were named by earlier ones, which the contract has checked.
        if (read.epoch() <= FIRST_EPOCH && !read.members().equals(charter.founders())) {
            throw new ChainException("its members are not those of the manifest");
        }
        if (!read.schedules().isEmpty()
                && !read.schedules().getFirst().content().equals(charter.firstSchedule())) {
            throw new ChainException("its first fee schedule is not that of the manifest");
        }
    }

    private void believe(RegistryState read) {
        Map<Instant, Bytes> entries = read.schedules().stream()
                .collect(Collectors.toMap(ScheduleEntry::effectiveFrom, ScheduleEntry::content, (_, later) -> later));
        schedules = new ScheduleHistory(entries, read.block().time(), read.notice());
        committee = new Committee(read.members());
        state = Optional.of(read);
    }
}
