package darknode.mpc.signing;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.Settings;
import darknode.mpc.Target;
import darknode.mpc.session.Envelope;
import darknode.mpc.sharing.Challenge;
import java.util.List;
import java.util.Optional;

/** Pairs intents with a run of a session's presignatures and with one of its seeds. */
public record Binding(int seed, int firstPresignature, List<Item> items) {
    /** An intent, with how many targets it has and their hash. Members only compare these with their own. */
    public record Item(Bytes intent, int count, Bytes32 targets) {
        public Item {
            if (count < 1) {
                throw new IllegalArgumentException("an intent has at least one target");
            }
        }

        public static Item of(Bytes intent, List<Target> targets) {
            Challenge hash = new Challenge("targets");
            targets.forEach(target -> cover(hash, target));
            return new Item(intent, targets.size(), hash.toHash());
        }

        private static Item read(Decoder in) {
            return new Item(in.bytes(Settings.MAX_INTENT_BYTES), in.number(Settings.MAX_TARGETS), in.bytes32());
        }

        private void write(Encoder out) {
            out.bytes(intent).number(count).bytes32(targets);
        }
    }

    public Binding {
        items = List.copyOf(items);
        if (items.isEmpty()) {
            throw new IllegalArgumentException("a binding has at least one intent");
        }
    }

    public static Binding read(Decoder in) {
        return new Binding(in.u8(), in.number(Settings.MAX_TARGETS), in.list(Settings.MAX_TARGETS, Item::read));
    }

    public void write(Encoder out) {
        out.u8(seed).number(firstPresignature).list(items, Item::write);
    }

    public int topic() {
        return Envelope.STEPS + seed;
    }

    /** The first presignature after those that this binding spends. */
    public int end() {
        return firstPresignature + items.stream().mapToInt(Item::count).sum();
    }

    /** What members endorse. The session id covers the key's sharing. */
    public Bytes32 statement(Bytes32 session) {
        return new Challenge("binding").add(session).add(this, Binding::write).toHash();
    }

    /** Adds all of a target to a hash. The fields are typed, so the number after the tweak starts no next target. */
    static void cover(Challenge hash, Target target) {
        hash.add(target.digest()).add(target.tweak());
        switch (target.form()) {
            case Target.Ecdsa _ -> {}
            case Target.Bip340 _ -> hash.add(1);
            case Target.Taproot(Optional<Bytes32> root) ->
                hash.add(2).add(root.map(Bytes32::bytes).orElse(Bytes.EMPTY));
        }
    }
}
