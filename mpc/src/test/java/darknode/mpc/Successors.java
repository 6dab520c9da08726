package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.Decoder;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.Step;
import darknode.mpc.keygen.Gossip;
import darknode.mpc.keygen.Handover;
import darknode.mpc.keygen.KeyRecord;
import darknode.mpc.session.Handle;
import darknode.mpc.wire.Message;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Two committees during a resharing. Incoming members keep their numbers, and those that leave are numbered after them. */
final class Successors extends KeyMakers {
    private static @Nullable Successors rotated;

    final Members outgoing;
    final Succession succession;
    final Handover handover;
    /** The outgoing shares. A member whose ring is taken out has lost it by its next restart. */
    final Map<PublicKey, KeyRing> held;

    Successors(KeyMakers before, Members incoming, boolean newKey, long seed) {
        this(before.members, before.rings(), incoming, newKey, seed);
    }

    Successors(Members outgoing, Map<PublicKey, KeyRing> rings, Members incoming, boolean newKey, long seed) {
        this(
                outgoing,
                rings,
                incoming,
                succession(outgoing, rings.values().iterator().next(), incoming, newKey),
                seed);
    }

    private Successors(
            Members outgoing, Map<PublicKey, KeyRing> rings, Members incoming, Succession succession, long seed) {
        super(incoming, outgoing.committee().members(), new Handover(succession).sessionFrame(), seed);
        this.outgoing = outgoing;
        this.succession = succession;
        this.handover = new Handover(succession);
        this.held = new HashMap<>(rings);
        numbers().forEach(this::restart);
    }

    /** A founding committee hands its key to some of its members and some newcomers. */
    static Successors of(int size, int staying, int joining) {
        Founders founders = Founders.finished(size);
        return new Successors(founders, founders.members.inNextEpoch(staying, joining), false, 1);
    }

    static Successors rotating(KeyMakers before, long seed) {
        return new Successors(before, before.members.inNextEpoch(), true, seed);
    }

    /** One undisturbed rotation among four, shared by the tests that only read it. */
    static Successors rotated() {
        if (rotated == null) {
            rotated = rotating(Founders.finished(4), 1).finish();
        }
        return rotated;
    }

    static Succession succession(KeyMakers before, Members incoming, boolean newKey) {
        return succession(before.members, before.ring(before.honest().getFirst()), incoming, newKey);
    }

    private static Succession succession(Members outgoing, KeyRing ring, Members incoming, boolean newKey) {
        return new Succession(
                outgoing.context(),
                ring.publicKeys(Scheme.ECDSA),
                ring.publicKeys(Scheme.SCHNORR),
                ring.sharingHash(),
                incoming.context(),
                incoming.terms().epochKeys(),
                newKey);
    }

    /** The number here of the outgoing committee's member. */
    int dealer(int outgoingNumber) {
        return number(outgoing.committee().member(outgoingNumber));
    }

    void restart(int member) {
        restart(member, disk(member));
    }

    void restart(int member, Map<Bytes, Bytes> stored) {
        Resharing resharing = machine(member, stored);
        run(member, new Machine(resharing::receive, resharing::tick));
    }

    Resharing machine(int member, Map<Bytes, Bytes> stored) {
        return new Resharing(
                succession,
                identity(member),
                Optional.ofNullable(held.get(key(member))).map(ring -> KeyRing.decode(ring.encode())),
                Optional.of(member).filter(members.committee()::hasIndex).map(members::epochKey),
                stored,
                new SplittableRandom(random.nextLong()),
                Settings.defaults());
    }

    /** Runs until all honest incoming members hold shares of one sharing. */
    Successors finish() {
        runUntil(() -> commonSharing().isPresent());
        return this;
    }

    /** Has the honest incoming members sign under each of their keys. */
    void signUnderEveryKey() {
        for (int key = 0; key < ring(honest().getFirst()).shares().size(); key++) {
            Map<Integer, KeyShare> shares = new TreeMap<>();
            for (int member : honest()) {
                shares.put(member, ring(member).shares().get(key));
            }
            new Signers(members, shares, 1).sign(Payments.to("alice"));
        }
    }

    /** The different offers that a member has sent. */
    List<Handover.Offer> offers(int member) {
        return letters().stream()
                .filter(letter -> letter.from() == member)
                .flatMap(letter -> offerIn(letter).stream())
                .distinct()
                .toList();
    }

    KeyRecord record(int member) {
        return Decoder.decode(disk(member).values().iterator().next(), 1, KeyRecord::read);
    }

    /** Makes dealers faulty: each offer of theirs is replaced on its way. */
    void rewriteOffers(Map<Integer, UnaryOperator<Handover.Offer>> rewrites) {
        rewrites.keySet().forEach(member -> corrupt(member, said -> List.of(said.message())));
        setLinks(letter -> List.of(offerIn(letter)
                .map(rewrites.getOrDefault(letter.from(), UnaryOperator.identity()))
                .map(offer -> new Letter(letter.from(), letter.to(), handover.encode(offer)))
                .orElse(letter)));
    }

    UnaryOperator<Handover.Offer> forged(Forgery forgery) {
        return offer -> new Handover.Offer(
                offer.commitments(), forge(handover.step(offer.commitments()), offer.dealing(), forgery));
    }

    Dealing forge(Step step, Dealing honest, Forgery forgery) {
        return Dealing.sign(
                step, forgery.body(step, honest.check(step).orElseThrow()), outgoing.identity(honest.dealer()));
    }

    Letter gossip(int from, int to, Message message) {
        return new Letter(
                from,
                to,
                members.terms()
                        .archiveFrame()
                        .start()
                        .value(message, Gossip.CODEC::write)
                        .toBytes());
    }

    /** Only the step in which the outgoing members deal. */
    @Override
    Step step(Handle handle, int topic) {
        return handover.step(held.values().iterator().next().shares().stream()
                .map(KeyShare::commitment)
                .toList());
    }

    private Optional<Handover.Offer> offerIn(Letter letter) {
        return handover.decode(letter.bytes())
                .filter(Handover.Offer.class::isInstance)
                .map(Handover.Offer.class::cast);
    }

    private PrivateKey identity(int member) {
        return members.committee().hasIndex(member)
                ? members.identity(member)
                : outgoing.identity(outgoing.committee().index(key(member)));
    }
}
