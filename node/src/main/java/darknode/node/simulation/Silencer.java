package darknode.node.simulation;

import darknode.base.curve.PublicKey;
import darknode.mpc.session.Setup;
import darknode.node.simulation.check.Forum;
import darknode.node.simulation.check.Letter;
import java.time.Instant;
import java.util.Optional;

/** A resharing coordinator that keeps one honest member out of its session, and says no more once that has decided. */
final class Silencer {
    private final World world;
    private Optional<PublicKey> victim = Optional.empty();
    private Optional<Instant> decided = Optional.empty();

    Silencer(World world) {
        this.world = world;
    }

    static boolean opensResharing(Letter letter, World world) {
        return world.referee().forums().of(letter).flatMap(Forum::succession).isPresent()
                && letter.envelope()
                        .filter(said -> said.message() instanceof Setup.Open)
                        .isPresent();
    }

    boolean letsOut(Letter letter) {
        Instant now = world.timeline().instant();
        if (victim.isEmpty() && opensResharing(letter, world) && world.isHonest(letter.to())) {
            victim = Optional.of(letter.to());
            world.count(Intriguer.Fault.SILENT_COORDINATOR);
        }
        if (decided.isEmpty() && victim.isPresent() && isLastDecision(letter)) {
            decided = Optional.of(now);
        }
        return decided.filter(now::isAfter).isEmpty() && !victim.equals(Optional.of(letter.to()));
    }

    // A new key takes two steps before the old ones are reshared.
    private boolean isLastDecision(Letter letter) {
        return world.referee()
                .forums()
                .of(letter)
                .flatMap(Forum::succession)
                .flatMap(succession -> letter.envelope()
                        .filter(said -> said.message() instanceof Setup.Decide
                                && said.topic() == (succession.newKey() ? 2 : 0)))
                .isPresent();
    }
}
