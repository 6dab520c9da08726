package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.mpc.session.Setup;
import darknode.mpc.wire.Frame;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A committee that is making a sharing, of a first key or of inherited ones. */
abstract class KeyMakers extends Network {
    private final Map<Integer, Machine> machines = new TreeMap<>();

    KeyMakers(Members members, List<PublicKey> guests, Frame frame, long seed) {
        super(members, guests, frame, seed);
    }

    final void run(int member, Machine machine) {
        machines.put(member, machine);
        resume(member);
    }

    Custody custody(int member, Bytes32 sharing, Map<Bytes, Bytes> stored) {
        return members.custody(member, sharing, stored, random);
    }

    /** Restarts a member from its disk, knowing which sharing the registry picked. */
    void adopt(int member, Bytes32 sharing) {
        Custody custody = custody(member, sharing, disk(member));
        run(member, new Machine(custody::receive, custody::tick));
    }

    /** Runs until the first session is opened, and names its coordinator. Nobody has heard of it yet. */
    int awaitCoordinator() {
        while (said(Setup.Open.class).isEmpty()) {
            settle();
            tickAll();
        }
        return said(Setup.Open.class).getFirst().from();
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

    /** The honest members' rings of the common sharing, by their identities. */
    Map<PublicKey, KeyRing> rings() {
        return honest().stream().collect(Collectors.toMap(this::key, this::ring));
    }

    Map<Bytes, Bytes> disk(int member) {
        Map<Bytes, Bytes> disk = new TreeMap<>();
        for (Effect.Store store : effects(member, Effect.Store.class)) {
            if (store.value().isEmpty()) {
                disk.remove(store.name());
            } else {
                assertThat(disk.computeIfAbsent(store.name(), _ -> store.value()))
                        .as("a name's first value")
                        .isEqualTo(store.value());
            }
        }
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
}
