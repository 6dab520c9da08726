package darknode.node.simulation.check;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.contracts.RegistryState;
import darknode.mpc.Committee;
import darknode.mpc.Succession;
import darknode.mpc.keygen.Handover;
import darknode.node.committee.Motion;
import darknode.node.committee.Subject;
import darknode.node.exchange.Channel;
import darknode.node.exchange.Note;
import darknode.node.exchange.Petition;
import darknode.node.simulation.chain.SimulatedRegistry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * No honest member takes part in a resharing before a quorum of operators has approved its list. In a recovery f+1
 * suffice, once the delay is over, and only they deal.
 */
public final class DealingChecker {
    private static final Bytes MOTIONS = new Note.Motions(List.of()).encode().slice(0, 2);

    private final Bytes32 network;
    private final SimulatedRegistry registry;
    private final Forums forums;
    private final Predicate<PublicKey> isHonest;
    private final Consumer<String> violations;
    private final Set<Bytes> seen = new HashSet<>();
    private final Map<Succession, List<Motion>> motions = new HashMap<>();
    private final Map<Bytes32, Set<PublicKey>> approvers = new HashMap<>();
    private final Set<PublicKey> refreshers = new HashSet<>();

    public DealingChecker(
            Bytes32 network,
            SimulatedRegistry registry,
            Forums forums,
            Predicate<PublicKey> isHonest,
            Consumer<String> violations) {
        this.network = network;
        this.registry = registry;
        this.forums = forums;
        this.isHonest = isHonest;
        this.violations = violations;
    }

    /** What an operator really did, whatever its node signs. */
    public void approved(PublicKey member, Bytes32 motion) {
        approvers.computeIfAbsent(motion, _ -> new HashSet<>()).add(member);
    }

    /** An operator's standing order. */
    public void approvesRefreshes(PublicKey member) {
        refreshers.add(member);
    }

    public void observe(Letter letter) {
        if (letter.channel() == Channel.NOTES
                && letter.message().startsWith(MOTIONS)
                && Note.decode(letter.message()) instanceof Note.Motions(List<Petition> petitions)) {
            petitions.stream()
                    .map(Petition::motion)
                    .filter(seen::add)
                    .map(Motion::decode)
                    .forEach(this::learn);
        }
        forums.of(letter)
                .flatMap(Forum::succession)
                .filter(succession -> isHonest.test(letter.from())
                        && motions.getOrDefault(succession, List.of()).stream()
                                .noneMatch(motion -> allows(motion, succession, letter)))
                .ifPresent(succession -> violations.accept(
                        "epoch " + succession.incoming().epoch() + " was dealt without the approval that it needs"));
    }

    private void learn(Motion motion) {
        if (motion.subject() instanceof Subject.Change change) {
            RegistryState state = registry.history().stream()
                    .filter(past -> past.epoch() == motion.epoch())
                    .findFirst()
                    .orElseThrow();
            Succession succession = change.succession(network, state);
            forums.proposed(succession);
            motions.computeIfAbsent(succession, _ -> new ArrayList<>()).add(motion);
        }
    }

    private boolean allows(Motion motion, Succession succession, Letter letter) {
        Committee sitting = succession.outgoing().committee();
        Set<PublicKey> byHand = approvers.getOrDefault(Motion.id(network, motion.encode()), Set.of());
        List<PublicKey> backers = sitting.members().stream()
                .filter(member ->
                        byHand.contains(member) || (refreshers.contains(member) && motion.isRefreshOf(sitting)))
                .toList();
        // Worked out here, so that a mistake in the committee's own arithmetic shows.
        int faults = (sitting.size() - 1) / 3;
        if (!(motion.subject() instanceof Subject.Recover)) {
            return backers.size() >= sitting.size() - faults;
        }
        boolean deals = new Handover(succession).decode(letter.message()).orElse(null) instanceof Handover.Offer;
        return backers.size() > faults && hasMatured(succession) && (!deals || backers.contains(letter.from()));
    }

    /** Whether some final block has shown the announcement with its delay over. */
    private boolean hasMatured(Succession succession) {
        Instant until = registry.settled().block().time();
        for (RegistryState state : registry.history().reversed()) {
            Instant last = until;
            if (state.recovery()
                    .filter(announced -> announced
                                    .members()
                                    .equals(succession.incoming().committee().members())
                            && announced.epochKeys().equals(succession.epochKeys())
                            && !announced.notBefore().isAfter(last))
                    .isPresent()) {
                return true;
            }
            until = Collections.min(List.of(until, state.block().time().minusSeconds(1)));
        }
        return false;
    }
}
