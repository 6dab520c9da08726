package darknode.node.simulation.chain;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.contracts.Act;
import darknode.contracts.RegistryState;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The DarknodeRegistry with all its past states. It counts signatures as the contract does. */
public final class SimulatedRegistry {
    /** Stands for the contract's thirty days, which a run has no time for. */
    public static final Duration RECOVERY_DELAY = Duration.ofSeconds(20);

    public static final Account ADDRESS = SimulatedHost.accountOf("registry");

    private final SimulatedHost host;
    private final Duration notice;
    private final List<RegistryState> history = new ArrayList<>();
    private final Map<String, RegistryState.FirstHead> heads = new TreeMap<>();
    private final List<RegistryState.ScheduleEntry> schedules = new ArrayList<>();
    private Act.Epoch epoch;
    private Instant epochStarted;
    private long recoveries;
    private Optional<RegistryState.Recovery> recovery = Optional.empty();

    /** The notice is that of a change of the fee schedule. */
    public SimulatedRegistry(SimulatedHost host, List<PublicKey> founders, Duration notice) {
        BlockRef deployed = host.block(Height.ZERO);
        this.host = host;
        this.notice = notice;
        this.epoch = new Act.Epoch(0, founders, List.of(), List.of(), Bytes32.ZERO);
        this.epochStarted = deployed.time();
        history.add(snapshot(deployed));
    }

    /** Includes what is not final yet. */
    public RegistryState latest() {
        return history.getLast();
    }

    /** What a member with a working endpoint sees. */
    public RegistryState settled() {
        return at(host.finalHeight());
    }

    public List<RegistryState> history() {
        return Collections.unmodifiableList(history);
    }

    /** Says whether the contract would have taken it. */
    public boolean submit(Act act, Map<PublicKey, Signature> signatures) {
        boolean accepted = isInTurn(act) && isAuthorised(act, signers(act, signatures));
        if (accepted) {
            apply(act, host.pending().time());
            history.add(snapshot(host.pending()));
        }
        return accepted;
    }

    RegistryState at(Height height) {
        return history.reversed().stream()
                .filter(state -> !state.block().height().isAbove(height))
                .findFirst()
                .orElseThrow()
                .at(host.block(height));
    }

    private boolean isInTurn(Act act) {
        long sitting = epoch.number();
        return switch (act) {
            case Act.Epoch next ->
                next.number() == sitting + 1
                        && next.epochKeys().size() == next.members().size()
                        && !next.groupKeys().isEmpty();
            case Act.Schedule schedule -> schedule.epoch() == sitting && schedule.number() == schedules.size();
            case Act.Head head -> head.epoch() == sitting && sitting > 0 && !heads.containsKey(head.asset());
            case Act.Recovery announced ->
                announced.epoch() == sitting && sitting > 0 && announced.number() == recoveries && recovery.isEmpty();
            case Act.Veto veto -> veto.epoch() == sitting && recovery.isPresent() && veto.number() == recoveries - 1;
        };
    }

    private boolean isAuthorised(Act act, List<PublicKey> signers) {
        List<PublicKey> sitting = epoch.members();
        boolean holdTheKey = count(sitting, signers) > faults(sitting);
        return switch (act) {
            case Act.Epoch next ->
                hasQuorum(next.members(), signers)
                        && (isMatureRecovery(next) ? holdTheKey : hasQuorum(sitting, signers));
            case Act.Schedule _, Act.Head _ -> hasQuorum(sitting, signers);
            case Act.Recovery _, Act.Veto _ -> holdTheKey;
        };
    }

    private boolean isMatureRecovery(Act.Epoch next) {
        return recovery.filter(announced -> !host.pending().time().isBefore(announced.notBefore())
                        && announced.members().equals(next.members())
                        && announced.epochKeys().equals(next.epochKeys())
                        && epoch.groupKeys().equals(next.groupKeys())
                        && epoch.schnorrKeys().equals(next.schnorrKeys()))
                .isPresent();
    }

    private void apply(Act act, Instant now) {
        switch (act) {
            case Act.Epoch next -> {
                epoch = next;
                epochStarted = now;
                recovery = Optional.empty();
            }
            case Act.Schedule schedule ->
                schedules.add(new RegistryState.ScheduleEntry(
                        schedules.isEmpty() ? Instant.EPOCH : now.plus(notice), schedule.content()));
            case Act.Head head -> heads.put(head.asset(), new RegistryState.FirstHead(head.outpoint(), head.height()));
            case Act.Recovery announced ->
                recovery = Optional.of(new RegistryState.Recovery(
                        recoveries++, announced.members(), announced.epochKeys(), now.plus(RECOVERY_DELAY)));
            case Act.Veto _ -> recovery = Optional.empty();
        }
    }

    private RegistryState snapshot(BlockRef block) {
        return new RegistryState(
                block,
                epoch.number(),
                epoch.members(),
                epoch.groupKeys(),
                epoch.schnorrKeys(),
                epoch.sharingHash(),
                heads,
                schedules,
                notice,
                epoch.epochKeys(),
                epochStarted,
                recoveries,
                recovery);
    }

    private List<PublicKey> signers(Act act, Map<PublicKey, Signature> signatures) {
        Bytes32 digest = act.digest(host.chainId(), ADDRESS);
        return signatures.entrySet().stream()
                .filter(signed -> signed.getKey().verifies(digest, signed.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static boolean hasQuorum(List<PublicKey> members, List<PublicKey> signers) {
        return count(members, signers) >= members.size() - faults(members);
    }

    private static long count(List<PublicKey> members, List<PublicKey> signers) {
        return members.stream().filter(signers::contains).count();
    }

    private static int faults(List<PublicKey> members) {
        return (members.size() - 1) / 3;
    }
}
