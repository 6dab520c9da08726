package darknode.node.admin;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.contracts.RegistryState;
import darknode.mpc.Committee;
import darknode.node.committee.MotionStatus;
import darknode.node.committee.Subject;
import darknode.node.config.HostPort;
import darknode.node.member.Member;
import darknode.node.peers.AddressBook;
import darknode.node.runtime.Refusal;
import darknode.node.status.NodeStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The committee as one node sees it in the registry's final state, and what is under way.
 *
 * @param nextFeesFrom when a schedule applies that is recorded but not yet in force
 * @param leftovers what the last rotation still has to move
 */
record CommitteeView(
        PublicKey identity,
        boolean member,
        long epoch,
        String epochStarted,
        long ageSeconds,
        List<Holder> members,
        int faults,
        int quorum,
        PublicKey currentKey,
        List<PublicKey> retiredKeys,
        Optional<PublicKey> schnorrKey,
        List<PublicKey> retiredSchnorrKeys,
        List<Open> motions,
        Optional<Announced> recovery,
        Optional<String> nextFeesFrom,
        List<String> leftovers) {
    record Holder(PublicKey identity, Optional<String> address) {}

    /** A motion is {@code carried} while it is the one that the nodes act on. */
    record Open(
            Bytes32 id, ChangeView change, List<PublicKey> approvers, int needed, boolean carried, String progress) {}

    record Announced(long number, ChangeView.Seats committee, String notBefore, boolean matured, int vetoesNeeded) {}

    /** What is read in a turn. The view is made outside it, where a failure cannot stop the node. */
    record Snapshot(NodeStatus status, RegistryState state, List<MotionStatus> motions, List<String> leftovers) {
        static Snapshot of(Member member) {
            RegistryState state = member.registry()
                    .state()
                    .filter(read -> read.epoch() > 0 && !read.schedules().isEmpty())
                    .orElseThrow(() -> Refusal.unavailable(
                            "this node has not seen the network founded yet; see 'darknode status'"));
            return new Snapshot(member.status(), state, member.motions(), member.leftovers());
        }
    }

    static CommitteeView of(Snapshot seen, AddressBook addresses) {
        RegistryState state = seen.state();
        Committee sitting = new Committee(state.members());
        Instant now = state.block().time();
        return new CommitteeView(
                seen.status().identity(),
                sitting.contains(seen.status().identity()),
                state.epoch(),
                state.epochStarted().toString(),
                Duration.between(state.epochStarted(), now).toSeconds(),
                state.members().stream()
                        .map(member ->
                                new Holder(member, addresses.addressOf(member).map(HostPort::toString)))
                        .toList(),
                sitting.faults(),
                sitting.quorum(),
                state.groupKeys().getFirst(),
                state.groupKeys().stream().skip(1).toList(),
                state.schnorrKeys().stream().findFirst(),
                state.schnorrKeys().stream().skip(1).toList(),
                seen.motions().stream().map(motion -> open(motion, state)).toList(),
                state.recovery()
                        .map(recovery -> new Announced(
                                recovery.number(),
                                ChangeView.Seats.of(recovery, state),
                                recovery.notBefore().toString(),
                                !now.isBefore(recovery.notBefore()),
                                new Subject.Veto(recovery.number()).approvalsNeeded(sitting))),
                Optional.of(state.schedules().getLast().effectiveFrom())
                        .filter(now::isBefore)
                        .map(Instant::toString),
                seen.leftovers());
    }

    private static Open open(MotionStatus motion, RegistryState state) {
        return new Open(
                motion.id(),
                ChangeView.of(motion.motion().subject(), state),
                motion.approvers(),
                motion.needed(),
                motion.followed(),
                motion.progress());
    }
}
