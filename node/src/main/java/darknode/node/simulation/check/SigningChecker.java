package darknode.node.simulation.check;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.mpc.Committee;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Roster;
import darknode.mpc.session.Setup;
import darknode.mpc.signing.Binding;
import darknode.mpc.signing.Signing;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Reads the signing sessions off the wire. No honest member may give a share before a quorum could have endorsed the
 * binding, and no presignature may serve two bindings. Only an epoch's own members sign, and only until it is over.
 */
public final class SigningChecker {
    private final Predicate<PublicKey> isHonest;
    private final Consumer<String> violations;
    private final BiConsumer<Binding.Item, Forum> signed;
    private final Map<Handle, Watched> sessions = new HashMap<>();

    private static final class Watched {
        final Forum forum;
        Bytes32 id = Bytes32.ZERO;
        final Map<Binding, Set<PublicKey>> endorsers = new LinkedHashMap<>();
        final Map<Integer, Binding> byPresignature = new HashMap<>();
        final Set<Binding> revealed = new HashSet<>();

        Watched(Forum forum) {
            this.forum = forum;
        }
    }

    /** Each item that an honest member helps to sign is passed on, once. */
    public SigningChecker(
            Predicate<PublicKey> isHonest, Consumer<String> violations, BiConsumer<Binding.Item, Forum> signed) {
        this.isHonest = isHonest;
        this.violations = violations;
        this.signed = signed;
    }

    /** The epoch is the last one that the sender has seen become final. */
    public void checkTenure(Letter letter, Forum forum, long epoch) {
        if (isHonest.test(letter.from()) && forum.context().epoch() < epoch) {
            violations.accept("a member took part in signing for an epoch that it knew to be over");
        }
    }

    public void observe(Letter letter, Forum forum) {
        if (isHonest.test(letter.from()) && !forum.committee().contains(letter.to())) {
            violations.accept("a signing message went to somebody outside its committee");
        }
        letter.envelope().ifPresent(envelope -> {
            Watched session = sessions.computeIfAbsent(envelope.handle(), _ -> new Watched(forum));
            switch (envelope.message()) {
                case Setup.Start(Roster roster) -> session.id = roster.id();
                // A coordinator's own endorsement never travels.
                case Signing.Bind(Binding binding) ->
                    session.endorsers
                            .computeIfAbsent(binding, _ -> new HashSet<>())
                            .add(letter.from());
                case Setup.Endorse(Signature signature) -> endorse(session, envelope.topic(), letter.from(), signature);
                case Signing.SeedShare _, Signing.SignatureShares _ -> {
                    if (isHonest.test(letter.from())) {
                        reveal(session, envelope.topic(), letter.from());
                    }
                }
                default -> {}
            }
        });
    }

    private void endorse(Watched session, int topic, PublicKey member, Signature signature) {
        session.endorsers.forEach((binding, members) -> {
            if (binding.topic() == topic
                    && !members.contains(member)
                    && member.verifies(binding.statement(session.id), signature)) {
                members.add(member);
            }
        });
    }

    private void reveal(Watched session, int topic, PublicKey member) {
        List<Binding> endorsed = session.endorsers.entrySet().stream()
                .filter(entry ->
                        entry.getKey().topic() == topic && entry.getValue().contains(member))
                .map(Map.Entry::getKey)
                .toList();
        if (endorsed.isEmpty()) {
            violations.accept("a share left before the certificate: its member had endorsed nothing");
        }
        endorsed.stream().filter(session.revealed::add).forEach(binding -> check(session, binding));
    }

    private void check(Watched session, Binding binding) {
        Committee committee = session.forum.committee();
        Set<PublicKey> endorsers = session.endorsers.getOrDefault(binding, Set.of());
        long votes = committee.members().stream()
                .filter(member -> endorsers.contains(member) || !isHonest.test(member))
                .count();
        // Worked out here, so that a mistake in the committee's own arithmetic shows.
        int quorum = committee.size() - (committee.size() - 1) / 3;
        if (votes < quorum) {
            violations.accept("a share left before the certificate: " + votes + " of " + committee.size()
                    + " could have endorsed");
        }
        for (int presignature = binding.firstPresignature(); presignature < binding.end(); presignature++) {
            if (session.byPresignature.put(presignature, binding) != null) {
                violations.accept("one presignature served two digests");
            }
        }
        binding.items().forEach(item -> signed.accept(item, session.forum));
    }
}
