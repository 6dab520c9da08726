package darknode.node.simulation;

import darknode.base.curve.PrivateKey;
import darknode.base.curve.Scalar;
import darknode.mpc.Committee;
import darknode.mpc.Scheme;
import darknode.mpc.Succession;
import darknode.mpc.dealing.Contents;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Recipient;
import darknode.mpc.dealing.Step;
import darknode.mpc.keygen.Handover;
import darknode.mpc.session.Envelope;
import darknode.mpc.session.Roster;
import darknode.mpc.session.Setup;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Share;
import darknode.node.simulation.check.Forum;
import darknode.node.simulation.check.Letter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Forges a member's first dealing in each session, and its resharing, so that it passes the public check but cheats one
 * recipient.
 */
final class Misdealer {
    // As a presigning session deals them; a difference is reported rather than passed over.
    private static final int MAX_SEEDS = 16;

    private final World world;
    private final PrivateKey identity;
    private final Map<DealingId, Dealing> forged = new HashMap<>();

    Misdealer(World world, PrivateKey identity) {
        this.world = world;
        this.identity = identity;
    }

    Letter rewrite(Letter letter, Envelope said, Roster roster, Forum forum) {
        if (said.topic() != 0 || !forum.dealsAfresh()) {
            return letter;
        }
        int self = forum.committee().index(identity.publicKey());
        return switch (said.message()) {
            case Setup.Dealt(Dealing honest)
            when honest.dealer() == self ->
                letter.saying(new Envelope(
                        said.handle(),
                        0,
                        new Setup.Dealt(forged.computeIfAbsent(honest.id(), _ -> forge(honest, step(roster, forum))))));
            case Setup.Support support
            when forged.containsKey(support.dealing()) -> {
                DealingId id =
                        Objects.requireNonNull(forged.get(support.dealing())).id();
                yield letter.saying(new Envelope(
                        said.handle(), 0, new Setup.Support(id, identity.sign(id.support(step(roster, forum))))));
            }
            default -> letter;
        };
    }

    /** Empty for any other letter than a dealing to an incoming member. */
    Optional<Letter> spoilOffer(Letter letter, Succession succession) {
        Handover handover = new Handover(succession);
        if (!(handover.decode(letter.message()).orElse(null)
                instanceof Handover.Offer(List<Commitment> commitments, Dealing honest))) {
            return Optional.empty();
        }
        Dealing bad = forged.computeIfAbsent(honest.id(), _ -> {
            world.count(Intriguer.Fault.BAD_RESHARING);
            return forge(honest, handover.step(commitments));
        });
        return Optional.of(letter.saying(handover.encode(new Handover.Offer(commitments, bad))));
    }

    private Dealing forge(Dealing honest, Step step) {
        Contents contents = honest.check(step)
                .orElseThrow(() -> new IllegalStateException("the simulation cannot read this kind of dealing"));
        List<Contents.Item> items = new ArrayList<>(contents.items());
        Contents.Item last = items.removeLast();
        List<Share> ciphertexts = new ArrayList<>(last.ciphertexts());
        int victim = world.dice().between(0, ciphertexts.size() - 1);
        ciphertexts.set(victim, ciphertexts.get(victim).plus(Share.open(Scalar.ONE)));
        items.add(new Contents.Item(last.commitment(), ciphertexts, last.proof()));
        return Dealing.sign(step, new Contents(contents.ephemeral(), items).encode(step), identity);
    }

    private Step step(Roster roster, Forum forum) {
        int presignatures = roster.order().presignatures();
        List<Operation> operations = new ArrayList<>();
        for (int i = 0; i < presignatures; i++) {
            operations.add(new Operation.Random(false));
            if (forum.scheme().equals(Optional.of(Scheme.ECDSA))) {
                operations.add(new Operation.Random(true));
            }
        }
        int keysOrSeeds = presignatures == 0 ? Scheme.values().length : Math.min(presignatures, MAX_SEEDS);
        operations.addAll(Collections.nCopies(keysOrSeeds, new Operation.Random(true)));
        Committee committee = forum.committee();
        List<Recipient> recipients = presignatures == 0
                ? committee.indices().stream()
                        .map(index -> new Recipient(index, forum.epochKeys().get(index - 1)))
                        .toList()
                : roster.tickets().stream()
                        .map(ticket -> new Recipient(ticket.member(), ticket.key()))
                        .toList();
        return new Step(forum.context(), committee, roster.id(), 0, recipients, operations);
    }
}
