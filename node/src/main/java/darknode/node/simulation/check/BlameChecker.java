package darknode.node.simulation.check;

import darknode.base.curve.PublicKey;
import darknode.mpc.Effect;
import darknode.node.member.Member;
import darknode.node.signing.Convictions;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** No honest member names another as a cheat, or halts: no fault that a run injects calls for that. */
public final class BlameChecker {
    private BlameChecker() {}

    public static Stream<String> complaints(Member honest, Predicate<PublicKey> isHonest) {
        return Stream.concat(
                honest.convictions().stream()
                        .map(Convictions.Conviction::proof)
                        .filter(proof -> isHonest.test(proof.member()))
                        .map(Effect.Convicted::offence)
                        .map("an honest member was blamed: "::concat),
                honest.status().assets().stream()
                        .flatMap(asset -> asset.halt().stream())
                        .map("an honest member halted: "::concat));
    }
}
