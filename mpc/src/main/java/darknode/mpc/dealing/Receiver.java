package darknode.mpc.dealing;

import darknode.base.curve.Point;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Scalar;
import darknode.mpc.sharing.Combination;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Lagrange;
import darknode.mpc.sharing.Share;
import darknode.mpc.sharing.ShareCheck;
import darknode.mpc.sharing.Sharing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** One recipient's view of a step: the dealings it holds, its shares of them, and the complaints it has answered. */
public final class Receiver {
    // An honest member complains about a dealer's first dealing and about its chosen one, which may differ.
    private static final int MAX_COMPLAINTS_PER_PAIR = 2;

    /** What the receiver has to say. */
    public interface Listener {
        /** Both checks passed on the first dealing of this dealer. */
        void support(DealingId dealing);

        void complain(Complaint complaint);

        void open(int complainer, Opening opening);

        void accuse(Accusation accusation);
    }

    private record Held(Dealing dealing, List<Commitment> commitments, Map<Integer, List<Share>> openings) {}

    private record Pair(int complainer, int dealer) {}

    private final Step step;
    private final PrivateKey identity;
    private final PrivateKey key;
    private final Recipient self;
    private final RandomGenerator random;
    private final Listener listener;
    private final Map<Integer, Dealing> firstOfDealer = new HashMap<>();
    private final Set<Integer> discredited = new HashSet<>();
    private final Map<DealingId, Held> held = new HashMap<>();
    private final Map<DealingId, List<Share>> shares = new HashMap<>();
    private final Map<Pair, Map<DealingId, Optional<Opening>>> answers = new HashMap<>();

    public Receiver(Step step, PrivateKey identity, PrivateKey key, RandomGenerator random, Listener listener) {
        this.step = step;
        this.identity = identity;
        this.key = key;
        this.self = new Recipient(step.context().committee().index(identity.publicKey()), key.publicKey());
        this.random = random;
        this.listener = listener;
        if (!step.recipients().contains(self)) {
            throw new IllegalArgumentException("the step's shares are not encrypted to this key");
        }
    }

    /** Checks and keeps a dealer's first dealing. A later one is kept only if a certificate chose it. */
    public void accept(Dealing dealing, boolean chosen) {
        DealingId id = dealing.id();
        if (held.containsKey(id) || (discredited.contains(dealing.dealer()) && !chosen) || !dealing.isSigned(step)) {
            return;
        }
        Dealing first = firstOfDealer.get(dealing.dealer());
        if (first != null) {
            listener.accuse(new Misdeal.Twice(step, first, dealing));
            if (!chosen) {
                return;
            }
        }
        Optional<Contents> contents = dealing.check(step);
        if (contents.isEmpty()) {
            // It is not kept: only a valid dealing has its size fixed by the step.
            discredited.add(dealing.dealer());
            listener.accuse(new Misdeal.Invalid(step, dealing));
            return;
        }
        firstOfDealer.putIfAbsent(dealing.dealer(), dealing);
        held.put(id, new Held(dealing, contents.get().commitments(), new TreeMap<>()));
        decrypt(dealing, contents.get())
                .ifPresentOrElse(own -> shares.put(id, own), () -> complain(dealing, contents.get()));
        if (first == null && shares.containsKey(id)) {
            listener.support(id);
        }
    }

    /** Names the guilty party. After a true complaint, opens this member's shares of that one dealing. */
    public void hear(int from, Complaint complaint) {
        if (from != complaint.complainer() || !complaint.isSigned(step)) {
            return;
        }
        DealingId id = complaint.dealing().id();
        Map<DealingId, Optional<Opening>> given =
                answers.computeIfAbsent(new Pair(from, id.dealer()), _ -> new HashMap<>());
        if (given.containsKey(id) || given.size() < MAX_COMPLAINTS_PER_PAIR) {
            given.computeIfAbsent(id, _ -> answer(complaint)).ifPresent(opening -> listener.open(from, opening));
        }
    }

    /** Collects answers to this member's own complaint, until its shares can be interpolated. */
    public void recover(int from, Opening opening) {
        Held damaged = held.get(opening.dealing());
        if (damaged == null
                || shares.containsKey(opening.dealing())
                || !fit(opening.shares(), damaged.commitments, from)) {
            return;
        }
        damaged.openings.put(from, opening.shares());
        if (damaged.openings.size() == step.threshold()) {
            shares.put(opening.dealing(), Lagrange.interpolate(damaged.openings, self.index()));
        }
    }

    public Optional<Dealing> dealing(DealingId id) {
        return Optional.ofNullable(held.get(id)).map(Held::dealing);
    }

    /** The commitment of each item of the transcript. Every chosen dealing must be held. */
    public List<Combination> commitments(List<DealingId> chosen) {
        if (!step.isComplete(chosen)) {
            throw new IllegalArgumentException("a transcript needs " + step.needed() + " dealings of distinct dealers");
        }
        List<Scalar> lagrange =
                Lagrange.weights(chosen.stream().map(DealingId::dealer).toList(), 0);
        List<List<Commitment>> dealt = chosen.stream()
                .map(id -> Objects.requireNonNull(held.get(id)).commitments)
                .toList();
        return IntStream.range(0, step.operations().size())
                .mapToObj(item -> combine(item, dealt, lagrange))
                .toList();
    }

    /** The sharing of each item, once this member has its shares of every chosen dealing. */
    public Optional<List<Sharing>> transcript(List<DealingId> chosen) {
        if (!shares.keySet().containsAll(chosen)) {
            return Optional.empty();
        }
        List<Sharing> sharings = new ArrayList<>();
        for (Combination commitment : commitments(chosen)) {
            Share sum = Share.ZERO;
            for (int i = 0; i < chosen.size(); i++) {
                Share part = Objects.requireNonNull(shares.get(chosen.get(i))).get(sharings.size());
                sum = sum.plus(part.times(commitment.terms().get(i).weight()));
            }
            sharings.add(new Sharing(commitment, sum));
        }
        return Optional.of(sharings);
    }

    private Combination combine(int item, List<List<Commitment>> dealt, List<Scalar> lagrange) {
        boolean summed = step.operations().get(item) instanceof Operation.Random;
        return new Combination(IntStream.range(0, dealt.size())
                .mapToObj(i -> new Combination.Term(
                        summed ? Scalar.ONE : lagrange.get(i), dealt.get(i).get(item)))
                .toList());
    }

    private void complain(Dealing dealing, Contents contents) {
        Complaint complaint = Complaint.make(step, dealing, contents, identity, key, random);
        listener.accuse(new Misdeal.Disputed(step, complaint));
        listener.complain(complaint);
    }

    private Optional<Opening> answer(Complaint complaint) {
        listener.accuse(new Misdeal.Disputed(step, complaint));
        Dealing dealing = complaint.dealing();
        return dealing.check(step)
                .filter(contents -> complaint.isTrue(step, contents))
                .flatMap(contents -> decrypt(dealing, contents))
                .map(own -> new Opening(dealing.id(), own));
    }

    /** The private check. It covers one dealing, so a failure names its dealer, and the complaint is always true. */
    private Optional<List<Share>> decrypt(Dealing dealing, Contents contents) {
        Point sharedKey = contents.ephemeral().key().timesSecret(key.scalar());
        return Optional.of(contents.unpad(step, dealing.dealer(), self, sharedKey))
                .filter(own -> fit(own, contents.commitments(), self.index()));
    }

    private boolean fit(List<Share> claimed, List<Commitment> commitments, int member) {
        return ShareCheck.allMatch(
                claimed, commitments.stream().map(one -> one.at(member)).toList(), random);
    }
}
