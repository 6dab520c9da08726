package darknode.mpc.signing;

import darknode.mpc.session.Envelope;
import darknode.mpc.session.Program;
import darknode.mpc.session.Session;
import darknode.mpc.session.Setup;
import darknode.mpc.sharing.Sharing;
import darknode.mpc.wire.Message;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The presignatures and seeds of one session, and the record of which are spent. */
final class Batch implements Program.Sequel {
    private final Signatory signatory;
    private final Session session;
    private final List<Presignature> presignatures;
    private final List<Sharing> seeds;
    private final BitSet spentPresignatures = new BitSet();
    private final BitSet spentSeeds = new BitSet();
    private final Map<Integer, Round> rounds = new TreeMap<>();
    // The rest is used only by the coordinator.
    private final List<Attempt> attempts = new ArrayList<>();
    private int proposedPresignatures;

    Batch(Signatory signatory, Session session, List<Presignature> presignatures, List<Sharing> seeds) {
        this.signatory = signatory;
        this.session = session;
        this.presignatures = presignatures;
        this.seeds = seeds;
    }

    Session session() {
        return session;
    }

    /** How many targets the coordinator can still bind. */
    int remaining() {
        return attempts.size() == seeds.size() || session.isClosed() ? 0 : presignatures.size() - proposedPresignatures;
    }

    Attempt propose(List<Binding.Item> items, Instant now) {
        Binding binding = new Binding(attempts.size(), proposedPresignatures, items);
        proposedPresignatures = binding.end();
        attempts.add(new Attempt(signatory.self(), session, binding, now));
        return attempts.getLast();
    }

    @Override
    public boolean receive(int from, int topic, Message message, Instant now) {
        int seed = topic - Envelope.STEPS;
        if (seed < 0 || seed >= seeds.size()) {
            return true;
        }
        switch (message) {
            case Signing.Bind(Binding binding) -> {
                if (from == session.coordinator() && binding.seed() == seed) {
                    consider(binding, now);
                }
            }
            case Setup.Endorse _, Signing.Refuse _ -> {
                if (seed < attempts.size()) {
                    attempts.get(seed).receive(from, message, now);
                }
            }
            default -> {
                return deliver(from, seed, message);
            }
        }
        return true;
    }

    @Override
    public void tick(Instant now) {
        rounds.values().forEach(round -> round.tick(now));
        rounds.values().removeIf(Round::isOver);
    }

    @Override
    public boolean isBusy(Instant now) {
        return rounds.values().stream().anyMatch(round -> round.isBusy(now));
    }

    private boolean deliver(int from, int seed, Message message) {
        Round round = rounds.get(seed);
        if (round == null) {
            return spentSeeds.get(seed);
        }
        boolean taken = round.receive(from, message);
        if (round.isSigned() && seed < attempts.size()) {
            attempts.get(seed).markSigned();
        }
        return taken;
    }

    /** The rule that keeps the key secret: only the first binding to name a presignature or a seed is considered. */
    private void consider(Binding binding, Instant now) {
        int first = binding.firstPresignature();
        int end = binding.end();
        if (end > presignatures.size()
                || spentSeeds.get(binding.seed())
                || !spentPresignatures.get(first, end).isEmpty()) {
            return;
        }
        spentSeeds.set(binding.seed());
        spentPresignatures.set(first, end);
        Round round = new Round(
                signatory, session, binding, seeds.get(binding.seed()), presignatures.subList(first, end), now);
        rounds.put(binding.seed(), round);
        round.tick(now);
    }
}
