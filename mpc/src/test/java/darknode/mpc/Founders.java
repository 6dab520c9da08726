package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Step;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Setup;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** A committee that is making its key. */
final class Founders extends Network {
    private static final Map<Integer, Founders> FINISHED = new HashMap<>();

    private final Map<Integer, Machine> machines = new TreeMap<>();

    Founders(Members members, long seed) {
        super(members, members.terms().sessionFrame(), seed);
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
        machines.put(member, new Machine(generation::receive, generation::tick));
        resume(member);
    }

    Custody custody(int member, Bytes32 sharing, Map<Bytes, Bytes> stored) {
        return members.custody(member, sharing, stored, random);
    }

    /** Restarts a member from its disk, knowing which sharing the registry picked. */
    void adopt(int member, Bytes32 sharing) {
        Custody custody = custody(member, sharing, disk(member));
        machines.put(member, new Machine(custody::receive, custody::tick));
        resume(member);
    }

    /** Runs until the first session is opened, and names its coordinator. Nobody has heard of it yet. */
    int awaitCoordinator() {
        while (said(Setup.Open.class).isEmpty()) {
            settle();
            tickAll();
        }
        return said(Setup.Open.class).getFirst().from();
    }

    /** Runs until all honest members hold shares of one sharing. */
    Founders finish() {
        runUntil(() -> commonSharing().isPresent());
        return this;
    }

    Optional<Bytes32> commonSharing() {
        return sharings(honest().getFirst()).stream()
                .filter(hash ->
                        honest().stream().allMatch(member -> sharings(member).contains(hash)))
                .findFirst();
    }

    List<Bytes32> sharings(int member) {
        return effects(member, Effect.KeyReady.class).stream()
                .map(ready -> ready.ring().sharingHash())
                .toList();
    }

    KeyShare share(int member) {
        return ring(member).shares().getFirst();
    }

    KeyRing ring(int member) {
        Bytes32 common = commonSharing().orElseThrow();
        return effects(member, Effect.KeyReady.class).stream()
                .map(Effect.KeyReady::ring)
                .filter(ring -> ring.sharingHash().equals(common))
                .findFirst()
                .orElseThrow();
    }

    Map<Bytes, Bytes> disk(int member) {
        Map<Bytes, Bytes> disk = new TreeMap<>();
        effects(member, Effect.Store.class).forEach(store -> disk.put(store.name(), store.value()));
        disk.values().removeIf(Bytes::isEmpty);
        return disk;
    }

    @Override
    List<Effect> receive(int member, PublicKey from, Bytes message) {
        return machines.get(member).inbox().receive(from, message, now());
    }

    @Override
    List<Effect> tick(int member) {
        return machines.get(member).clock().apply(now());
    }

    @Override
    Step step(Handle handle, int topic) {
        Operation operation = topic == 0
                ? new Operation.Random(true)
                : new Operation.Unmask(firstCommitments(handle).getFirst());
        return new Step(
                members.context(),
                members.committee(),
                roster(handle).id(),
                topic,
                members.recipients(),
                List.of(operation));
    }
}
