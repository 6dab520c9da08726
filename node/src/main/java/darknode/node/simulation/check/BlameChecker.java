package darknode.node.simulation.check;

import darknode.base.curve.PublicKey;
import darknode.node.status.NodeStatus;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** No honest member names another as a cheat, or halts: no fault that a run injects calls for that. */
public final class BlameChecker {
    private BlameChecker() {}

    public static Stream<String> complaints(NodeStatus honest, Predicate<PublicKey> isHonest) {
        return Stream.concat(
                honest.peers().stream()
                        .filter(peer -> isHonest.test(peer.identity()))
                        .flatMap(peer -> peer.offence().stream())
                        .map("an honest member was blamed: "::concat),
                honest.assets().stream()
                        .flatMap(asset -> asset.halt().stream())
                        .map("an honest member halted: "::concat));
    }
}
