package darknode.mpc;

import darknode.base.Bytes;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Step;
import darknode.mpc.session.Handle;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A committee that is making its key. */
final class Founders extends KeyMakers {
    private static final Map<Integer, Founders> FINISHED = new HashMap<>();

    Founders(Members members, long seed) {
        super(members, List.of(), members.terms().sessionFrame(), seed);
        members.committee().indices().forEach(member -> restart(member, Map.of()));
    }

    /** One undisturbed run for each size, shared by the tests that only read it. */
    static Founders finished(int size) {
        return FINISHED.computeIfAbsent(size, _ -> new Founders(Members.of(size), size).finish());
    }

    KeyGeneration machine(int member, Map<Bytes, Bytes> stored) {
        return new KeyGeneration(
                members.context(),
                members.identity(member),
                members.epochKey(member),
                members.terms().epochKeys(),
                stored,
                new SplittableRandom(random.nextLong()),
                Settings.defaults());
    }

    void restart(int member, Map<Bytes, Bytes> stored) {
        KeyGeneration generation = machine(member, stored);
        run(member, new Machine(generation::receive, generation::tick));
    }

    /** Runs until all honest members hold shares of one sharing. */
    Founders finish() {
        runUntil(() -> commonSharing().isPresent());
        return this;
    }

    @Override
    Step step(Handle handle, int topic) {
        List<Operation> operations = topic == 0
                ? Collections.nCopies(2, new Operation.Random(true))
                : firstCommitments(handle).stream()
                        .<Operation>map(Operation.Unmask::new)
                        .toList();
        return new Step(
                members.context(), members.committee(), roster(handle).id(), topic, members.recipients(), operations);
    }
}
