package darknode.mpc.signing;

import darknode.base.Bytes32;
import darknode.base.curve.Scalar;
import darknode.mpc.dealing.Accusation;
import darknode.mpc.session.Self;
import darknode.mpc.sharing.Lagrange;
import darknode.mpc.sharing.Share;
import darknode.mpc.sharing.Sharing;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Makes several shared values public: gives this member's shares, gathers the others' and interpolates. */
public final class Disclosure {
    private final Self self;
    private final List<Sharing> sharings;
    private final Reveal.Subject subject;
    private final Consumer<Accusation> accuser;
    private final Set<Integer> heard = new HashSet<>();
    private final Map<Integer, Reveal> unchecked = new TreeMap<>();
    private final Map<Integer, List<Share>> usable = new LinkedHashMap<>();

    public Disclosure(Self self, Bytes32 binding, List<Sharing> sharings, Consumer<Accusation> accuser) {
        this.self = self;
        this.sharings = sharings;
        this.subject = new Reveal.Subject(
                self.context().hash(),
                binding,
                sharings.stream().map(sharing -> sharing.commitment().hash()).toList());
        this.accuser = accuser;
        heard.add(self.index());
        usable.put(self.index(), ownShares());
    }

    public Reveal.Subject subject() {
        return subject;
    }

    public Reveal reveal() {
        return Reveal.sign(self, subject, ownShares());
    }

    /** Takes a member's first word, unchecked for now. */
    public void add(int from, Reveal reveal) {
        if (reveal.shares().size() == sharings.size() && heard.add(from)) {
            unchecked.put(from, reveal);
            usable.put(from, reveal.shares());
        }
    }

    /** Drops the shares that do not match their commitments, and accuses their senders. */
    public void check() {
        unchecked.forEach((member, reveal) -> IntStream.range(0, sharings.size())
                .filter(at -> !reveal.shares()
                        .get(at)
                        .commit()
                        .equals(sharings.get(at).commitment().at(member)))
                .findFirst()
                .ifPresent(at -> {
                    usable.remove(member);
                    accuser.accept(new BadShare(
                            member, subject, reveal, at, sharings.get(at).commitment()));
                }));
        unchecked.clear();
    }

    /** The values, once there are enough shares. They are sure to be right only after {@link #check}. */
    public Optional<List<Scalar>> values() {
        int threshold = self.committee().faults() + 1;
        if (usable.size() < threshold) {
            return Optional.empty();
        }
        Map<Integer, List<Share>> enough = new TreeMap<>();
        usable.entrySet().stream().limit(threshold).forEach(entry -> enough.put(entry.getKey(), entry.getValue()));
        return Optional.of(
                Lagrange.interpolate(enough, 0).stream().map(Share::value).toList());
    }

    private List<Share> ownShares() {
        return sharings.stream().map(Sharing::share).toList();
    }
}
