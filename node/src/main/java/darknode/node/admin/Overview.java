package darknode.node.admin;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.bridge.vault.Pending;
import darknode.contracts.RegistryState;
import darknode.node.api.rest.StatusView;
import darknode.node.committee.MotionStatus;
import darknode.node.config.Manifest;
import darknode.node.member.Member;
import darknode.node.policy.Standing;
import darknode.node.status.AssetStatus;
import darknode.node.status.NodeStatus;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the console shows on every view, from one turn.
 *
 * @param held how many transfers wait for the operator's review
 * @param motions how many open motions this member has not approved
 */
record Overview(
        String name,
        String network,
        StatusView status,
        Map<String, Asset> assets,
        int quorum,
        List<Alarm> alarms,
        long held,
        long motions) {
    /** What the status leaves out. Only an asset that starts on a host is {@code lockedOn} one. */
    record Asset(int decimals, Optional<String> lockedOn, List<Transaction> pending) {}

    /** A signed vault transaction that is not final. {@code age} is in blocks. */
    record Transaction(Bytes32 txid, int sweeps, int payouts, Amount fee, int size, long age) {
        static Transaction of(Pending pending, Optional<Height> tip) {
            return new Transaction(
                    pending.txid(),
                    pending.plan().sweeps().size(),
                    pending.plan().burns().size(),
                    pending.fee(),
                    pending.size(),
                    Math.max(0, tip.orElse(pending.since()).since(pending.since())));
        }
    }

    /** What is read in a turn. The view is made outside it, where a failure cannot stop the node. */
    record Snapshot(NodeStatus status, int quorum, Optional<Instant> recovery, long held, List<MotionStatus> motions) {
        static Snapshot of(Member member) {
            return new Snapshot(
                    member.status(),
                    member.registry().committee().quorum(),
                    member.registry().state().flatMap(RegistryState::recovery).map(RegistryState.Recovery::notBefore),
                    member.screenings().stream()
                            .flatMap(screening -> screening.waiting().stream())
                            .filter(entry -> entry.standing().state() == Standing.State.HELD)
                            .count(),
                    member.motions());
        }
    }

    static Overview of(Snapshot seen, Manifest manifest) {
        NodeStatus status = seen.status();
        return new Overview(
                manifest.name(),
                manifest.network().toString(),
                StatusView.of(status),
                status.byAsset(asset -> asset(asset, manifest)),
                seen.quorum(),
                Alarms.of(status, seen.recovery(), seen.held()),
                seen.held(),
                seen.motions().stream()
                        .filter(motion -> status.member() && !motion.approvers().contains(status.identity()))
                        .count());
    }

    private static Asset asset(AssetStatus asset, Manifest manifest) {
        return new Asset(
                manifest.decimals(asset.asset()),
                manifest.token(asset.asset()).map(Manifest.Token::host),
                asset.pending().stream()
                        .map(pending -> Transaction.of(pending, asset.tip()))
                        .toList());
    }
}
