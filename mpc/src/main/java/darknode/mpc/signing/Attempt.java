package darknode.mpc.signing;

import darknode.base.curve.Signature;
import darknode.mpc.session.Self;
import darknode.mpc.session.Session;
import darknode.mpc.session.Setup;
import darknode.mpc.session.Tally;
import darknode.mpc.wire.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The coordinator's part in one binding: it gathers endorsements into a certificate, and notes who refuses what. */
final class Attempt {
    private final Self self;
    private final Session session;
    private final Binding binding;
    private final Tally endorsements;
    private final Map<Integer, List<Signing.Refusal>> refusals = new TreeMap<>();
    private final Instant began;
    private Instant firstRefusal;
    private boolean signed;

    Attempt(Self self, Session session, Binding binding, Instant now) {
        this.self = self;
        this.session = session;
        this.binding = binding;
        this.endorsements =
                new Tally(self.committee(), binding.statement(session.roster().id()));
        this.began = now;
        this.firstRefusal = now;
        broadcast(new Signing.Bind(binding));
    }

    Session session() {
        return session;
    }

    Duration age(Instant now) {
        return Duration.between(began, now);
    }

    void markSigned() {
        signed = true;
    }

    boolean isSigned() {
        return signed;
    }

    void receive(int from, Message message, Instant now) {
        if (message instanceof Setup.Endorse(Signature signature)) {
            if (endorsements.add(from, signature) && endorsements.isComplete()) {
                broadcast(new Signing.Certified(endorsements.certificate()));
            }
        } else if (message instanceof Signing.Refuse(List<Signing.Refusal> named)) {
            if (refusals.isEmpty()) {
                firstRefusal = now;
            }
            refusals.putIfAbsent(from, namesAnItem(named) ? named : everyItem());
        }
    }

    /** The members that refused an item, with their reasons. */
    Map<Integer, String> refusalsOf(int item) {
        Map<Integer, String> reasons = new TreeMap<>();
        refusals.forEach((member, named) -> named.stream()
                .filter(refusal -> refusal.item() == item)
                .forEach(refusal -> reasons.put(member, refusal.reason())));
        return reasons;
    }

    /** Whether refusals have made it pointless to wait for this binding as it stands. */
    boolean isRefused(Instant now) {
        if (refusals.containsKey(self.index())) {
            return true;
        }
        if (refusals.isEmpty() || endorsements.isComplete()) {
            return false;
        }
        boolean allAnswered =
                session.live().stream().allMatch(member -> endorsements.has(member) || refusals.containsKey(member));
        boolean othersHadTime = now.isAfter(firstRefusal.plus(self.settings().resendAfter()));
        return allAnswered || (othersHadTime && (isHopeless() || itemsFareDifferently()));
    }

    /** Whether the members outside the roster could have made up for those that refused. */
    boolean lackedMembers() {
        return isHopeless() && refusals.size() <= self.committee().faults() && !refusals.containsKey(self.index());
    }

    private boolean namesAnItem(List<Signing.Refusal> named) {
        return named.stream()
                .anyMatch(refusal -> refusal.item() < binding.items().size());
    }

    /** Items that nobody named are tried again at once, so a refusal of nothing would burn presignatures unpaced. */
    private List<Signing.Refusal> everyItem() {
        return IntStream.range(0, binding.items().size())
                .mapToObj(item -> new Signing.Refusal(item, "no reason was given"))
                .toList();
    }

    private boolean isHopeless() {
        return session.live().stream()
                        .filter(member -> !refusals.containsKey(member))
                        .count()
                < self.committee().quorum();
    }

    private boolean itemsFareDifferently() {
        return IntStream.range(0, binding.items().size())
                        .mapToObj(item -> refusalsOf(item).keySet())
                        .distinct()
                        .count()
                > 1;
    }

    private void broadcast(Message message) {
        session.journal().send(session.roster().members(), binding.topic(), message);
    }
}
