package darknode.node.policy;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.bridge.policy.Proposal;
import darknode.node.runtime.Errands;
import darknode.node.runtime.Interval;
import darknode.node.runtime.TransferLog;
import darknode.node.table.Cell;
import darknode.node.table.Database;
import darknode.node.table.Format;
import darknode.node.table.Space;
import darknode.node.table.Table;
import java.time.Duration;
import java.time.InstantSource;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Applies a policy to one asset's transfers, and stores and logs each decision. It is used in turns only. */
public final class Screening {
    private static final Logger LOG = LoggerFactory.getLogger(Screening.class);

    // For what time alone can change: the daily limit, and a custom policy that failed.
    private static final Duration SECOND_LOOK = Duration.ofSeconds(2);

    private final Rules rules;
    private final Counsel counsel;
    private final DailyUse used;
    private final Table<Bytes32, Entry> entries;
    private final Table<Long, Entry> history;
    private final Cell<Boolean> overruled;
    private final InstantSource clock;
    private final Interval looking;
    private List<Entry> waiting = List.of();
    private Map<Bytes32, Proposal> open = Map.of();
    private boolean restricted;
    private long revision;

    public Screening(String asset, Mandate mandate, Database database, Supplier<Errands> errands, InstantSource clock) {
        Space space = database.space("policy/" + asset);
        Format<Entry> format = new Format<>(Entry::write, Entry::read);
        this.rules = new Rules(mandate.config().limitsOf(asset), mandate.denied());
        this.counsel = new Counsel(mandate.custom(), errands, clock, () -> revision++);
        this.used = new DailyUse(space);
        this.entries = space.table("entries", Format.HASH, format);
        this.history = space.table("history", Format.NUMBER, format);
        this.overruled = space.cell("overruled", Format.FLAG);
        // An operator's denial outlives the rule that brought the transfer up.
        this.restricted = mandate.restricts(asset) || overruled.get().isPresent();
        this.clock = clock;
        this.looking = new Interval(clock, SECOND_LOOK);
    }

    /** If not, everything is endorsed and nothing need be asked here. */
    public boolean isRestricted() {
        return restricted;
    }

    /** Rises when a standing may have changed for another reason than the chains. */
    public long revision() {
        return revision;
    }

    public void tick() {
        if (waiting.stream()
                        .anyMatch(entry -> EnumSet.of(Standing.State.DELAYED, Standing.State.UNANSWERED)
                                .contains(entry.standing().state()))
                && looking.elapsed()) {
            revision++;
        }
    }

    public Standing decide(Proposal transfer, Height tip) {
        Optional<Standing> earlier = find(transfer.id());
        Standing next = rules.decide(
                transfer, earlier.orElse(Rules.NEW), () -> counsel.on(transfer), used.at(clock.instant()), tip);
        if (!earlier.equals(Optional.of(next))) {
            record(Entry.of(transfer, next, clock.instant()));
        }
        return next;
    }

    /** Decides on all that is open. The earlier ones get the daily limit first. */
    public void review(List<Proposal> transfers, Height tip) {
        waiting = transfers.stream()
                .filter(transfer -> !decide(transfer, tip).isApproved())
                .flatMap(transfer -> entries.get(transfer.id()).stream())
                .toList();
        open = transfers.stream().collect(Collectors.toMap(Proposal::id, Function.identity(), (first, _) -> first));
        counsel.keepOnly(open.keySet());
    }

    /** All that is known of a transfer that was open at the last review. An entry stores only the gist. */
    public Optional<Proposal> open(Bytes32 id) {
        return Optional.ofNullable(open.get(id));
    }

    public Optional<Standing> find(Bytes32 id) {
        return entries.get(id).map(Entry::standing);
    }

    /** The open transfers that are not approved, as of the last review. */
    public List<Entry> waiting() {
        return waiting;
    }

    /** Newest first. */
    public List<Entry> history(int limit) {
        return List.copyOf(history.first(limit).values());
    }

    /** The operator's word, which prevails over every rule until the operator changes it. Empty for an unknown id. */
    public Optional<Entry> overrule(Bytes32 id, Standing.State state, String reason) {
        Optional<Entry> changed = entries.get(id)
                .map(entry ->
                        entry.with(entry.standing().becomes(state, Standing.Source.OPERATOR, reason), clock.instant()));
        changed.ifPresent(entry -> {
            record(entry);
            // No review comes while the asset is halted, and the operator must not be shown the old standing.
            waiting = waiting.stream()
                    .map(other -> other.id().equals(id) ? entry : other)
                    .filter(other -> !other.standing().isApproved())
                    .toList();
            overruled.set(true);
            restricted = true;
            revision++;
        });
        return changed;
    }

    private void record(Entry entry) {
        Standing standing = entry.standing();
        entries.put(entry.id(), entry);
        if (standing.isApproved()) {
            used.add(entry.id(), entry.amount(), entry.at());
        }
        if (standing.state() != Standing.State.UNANSWERED) {
            // Numbered downwards, so that the newest sorts first.
            history.put(history.first(1).keySet().stream().findFirst().orElse(Long.MAX_VALUE) - 1, entry);
            TransferLog.about(LOG.atLevel(standing.isApproved() ? Level.INFO : Level.WARN), entry::id)
                    .log(
                            "{} {} of {} is {} ({}): {}",
                            entry.asset(),
                            entry.kind(),
                            entry.amount(),
                            standing.state(),
                            standing.source(),
                            standing.reason());
        }
    }
}
