package darknode.node.admin;

import darknode.node.status.AssetStatus;
import darknode.node.status.NodeStatus;
import darknode.node.status.PeerStatus;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the alarms in a node's status. The remedies are those of docs/safety.md; back quotes mark a command. */
final class Alarms {
    private static final String STOLEN_KEY =
            "The key signed something that no honest member would. Treat it as stolen: halt every asset, and tell the other operators.";
    private static final String BAD_HALT =
            "Tell the other operators, and run `darknode audit`. Resume only when you know the cause.";

    // A halt's reason is stored as text, and problems come as text, so their wording is all there is to go by.
    // The first match counts, which keeps the words of an operator's own reason from being taken for a cause.
    private static final List<Advice> HALTS = List.of(
            new Advice(
                    "^its operator halted it",
                    "Resume it when the reason has passed. Until then this node endorses nothing for it."),
            new Advice(
                    "fall short",
                    "Tell the other operators, run `darknode audit`, and look at the gateway's authority and owner. It halts again until a donation covers the deficit."),
            new Advice(
                    "^the mint in",
                    "The gateway minted something that no honest member signed. Treat the key or the gateway as stolen, keep the asset halted, and tell the other operators."),
            new Advice("outside the vault chain|against the rules|paid a second time", STOLEN_KEY),
            new Advice(
                    "reorganised away|has left the chain",
                    "Check your chain node against others. Then resume, which reads the chains again and halts if coins are missing."));
    private static final List<Advice> TROUBLES = List.of(
            new Advice(
                    "^(Following|Reading|Broadcasting) |^\\w+ endpoint |behind its peers'",
                    "A chain node is down, stalled, lagging or on another chain. Mend it, or add an endpoint; `darknode doctor` tests each. Work resumes by itself."),
            new Advice(
                    "no known source",
                    "Nothing, if it passes: the node asks its peers. If every node says so, register the gateway again and run `darknode resume ASSET --rescan`; otherwise treat the mint as forged."),
            new Advice(
                    "of surplus is left",
                    "Wait for lower fees, or pay the vault's address. A donation is never returned."),
            new Advice("of today's budget is left", "Wait for lower fees or the next day, or propose a larger budget."),
            new Advice("fee band and cap", "Wait for lower fees. The last signed transaction stays on offer."),
            new Advice("too many members lag", "Ask the operators of those members to look at their chain nodes."),
            new Advice(
                    "members needed are reachable",
                    "Nothing can be signed. Check your firewall and `darknode peer list`, then call the other operators."),
            new Advice(
                    "holds no share",
                    "It is fetching its share. If this lasts, ask for a refresh: `darknode committee propose --refresh`."),
            new Advice("catching up", "Wait. If the height does not rise, run `darknode doctor`."),
            new Advice(
                    "names no key yet|has no head yet",
                    "Founding is not finished. A quorum must run, and then the deployer's `darknode network finish`."),
            new Advice(
                    "not the authority",
                    "During founding, wait for the deployer. Otherwise somebody else can mint: halt the asset, and run `darknode network check`."),
            new Advice("dry run", "To take part, remove `dry_run` from the policy and restart the node."));
    private static final String UNKNOWN_TROUBLE = "If it lasts, run `darknode doctor` and read the node's log.";

    private record Advice(Pattern wording, String remedy) {
        Advice(String wording, String remedy) {
            this(Pattern.compile(wording), remedy);
        }
    }

    private Alarms() {}

    /**
     * The worst come first.
     *
     * @param recovery when an announced recovery may hand the key over
     * @param held how many transfers wait for the operator's review
     */
    static List<Alarm> of(NodeStatus status, Optional<Instant> recovery, long held) {
        Stream<Alarm> review = Stream.of(Alarm.warning(
                        held == 1 ? "1 transfer waits for your review" : held + " transfers wait for your review",
                        "Approve or deny each, under Review."))
                .filter(_ -> held > 0);
        return Stream.of(
                        recovery.stream().map(Alarms::recovery),
                        status.assets().stream().flatMap(asset -> halt(asset).stream()),
                        status.peers().stream().flatMap(peer -> offence(peer).stream()),
                        troubles(status),
                        absences(status),
                        haltsOfOthers(status),
                        review)
                .flatMap(Function.identity())
                .sorted(Comparator.comparing(Alarm::severity))
                .toList();
    }

    private static Alarm recovery(Instant notBefore) {
        return Alarm.critical(
                "a recovery is announced: from " + notBefore + " it may hand the key over without a quorum",
                "See under Committee who would get it. If the sitting committee still works, stop it with `darknode committee propose --veto`.");
    }

    private static Optional<Alarm> halt(AssetStatus asset) {
        return asset.halt()
                .map(reason -> Alarm.critical(
                        haltOf(asset) + reason, remedy(HALTS, reason).orElse(BAD_HALT)));
    }

    private static String haltOf(AssetStatus asset) {
        return asset.asset() + " is halted: ";
    }

    private static Optional<Alarm> offence(PeerStatus peer) {
        return peer.offence()
                .map(
                        offence -> Alarm.critical(
                                "member " + peer.identity() + " cheated: " + offence,
                                "Signing goes on without it. Send the other operators what `darknode evidence export FILE` writes."));
    }

    private static Stream<Alarm> troubles(NodeStatus status) {
        Stream<Alarm> problems = status.problems().stream()
                .filter(problem -> status.assets().stream().noneMatch(asset -> problem.startsWith(haltOf(asset))))
                .map(problem -> Alarm.critical(problem, remedy(problem)));
        Stream<Alarm> warnings = status.warnings().stream().map(warning -> Alarm.warning(warning, remedy(warning)));
        Stream<Alarm> delays = status.assets().stream()
                .filter(asset -> asset.halt().isEmpty())
                .flatMap(asset -> asset.waiting().stream()
                        .filter(Predicate.not(status.problems()::contains))
                        .map(why -> Alarm.warning(asset.asset() + " transfers wait: " + why, remedy(why))));
        return Stream.of(problems, warnings, delays)
                .flatMap(Function.identity())
                .distinct();
    }

    private static Stream<Alarm> absences(NodeStatus status) {
        long absent = status.peers().stream().filter(peer -> !peer.connected()).count();
        return Stream.of(
                        Alarm.warning(
                                absent == 1 ? "1 member is unreachable" : absent + " members are unreachable",
                                "That uses up the committee's margin. See under Peers who is missing, and tell their operators."))
                .filter(_ -> absent > 0);
    }

    private static Stream<Alarm> haltsOfOthers(NodeStatus status) {
        return status.assets().stream()
                .map(AssetStatus::asset)
                .filter(asset ->
                        status.peers().stream().anyMatch(peer -> peer.halted().contains(asset)))
                .map(asset -> Alarm.warning(
                        "another member has halted " + asset,
                        "See under Peers which, and ask its operator why: it may have seen what this node has not."));
    }

    private static String remedy(String trouble) {
        return remedy(TROUBLES, trouble).orElse(UNKNOWN_TROUBLE);
    }

    private static Optional<String> remedy(List<Advice> known, String message) {
        return known.stream()
                .filter(advice -> advice.wording().matcher(message).find())
                .map(Advice::remedy)
                .findFirst();
    }
}
