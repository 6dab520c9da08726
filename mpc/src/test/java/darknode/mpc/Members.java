package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.mpc.dealing.Recipient;
import darknode.mpc.keygen.KeyTerms;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Self;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** A committee with its members' own keys. Members are numbered from 1. */
record Members(Context context, List<PrivateKey> identities, List<PrivateKey> epochKeys) {
    static Members of(int size) {
        RandomGenerator random = new SplittableRandom(size);
        List<PrivateKey> identities = keys(size, random);
        Context context = new Context(Bytes32.ZERO, 0, new Committee(publicKeys(identities)));
        return new Members(context, identities, keys(size, random));
    }

    Members inNextEpoch() {
        return inNextEpoch(identities.size(), 0);
    }

    /** The last few members stay, which changes their numbers if any leave, and newcomers follow them. */
    Members inNextEpoch(int staying, int joining) {
        long epoch = context.epoch() + 1;
        RandomGenerator random = new SplittableRandom(-epoch);
        List<PrivateKey> nextEpochKeys = keys(staying + joining, random);
        List<PrivateKey> next = new ArrayList<>(identities.subList(identities.size() - staying, identities.size()));
        next.addAll(keys(joining, random));
        return new Members(new Context(context.network(), epoch, new Committee(publicKeys(next))), next, nextEpochKeys);
    }

    Members onAnotherNetwork() {
        Bytes32 network = Hashes.sha256(context.network().bytes());
        return new Members(new Context(network, context.epoch(), committee()), identities, epochKeys);
    }

    Committee committee() {
        return context.committee();
    }

    PrivateKey identity(int member) {
        return identities.get(member - 1);
    }

    PrivateKey epochKey(int member) {
        return epochKeys.get(member - 1);
    }

    KeyTerms terms() {
        return new KeyTerms(context, publicKeys(epochKeys));
    }

    List<Recipient> recipients() {
        return committee().indices().stream()
                .map(member -> new Recipient(member, epochKey(member).publicKey()))
                .toList();
    }

    Custody custody(int member, Bytes32 sharing, Map<Bytes, Bytes> stored, RandomGenerator random) {
        return new Custody(
                context,
                terms().epochKeys(),
                sharing,
                identity(member),
                epochKey(member),
                stored,
                random,
                Settings.defaults());
    }

    Self self(int member) {
        return Self.of(context, identity(member), new SplittableRandom(member), Settings.defaults());
    }

    Certificate.Vote vote(int member, Bytes32 statement) {
        return new Certificate.Vote(member, identity(member).sign(statement));
    }

    private static List<PrivateKey> keys(int count, RandomGenerator random) {
        return Stream.generate(() -> PrivateKey.random(random)).limit(count).toList();
    }

    private static List<PublicKey> publicKeys(List<PrivateKey> keys) {
        return keys.stream().map(PrivateKey::publicKey).toList();
    }
}
