package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import darknode.mpc.keygen.KeyRecord;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.sharing.Commitment;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A key keeps its scheme through storage and every change of epoch. */
class SchemeTest {
    private static final Founders FOUNDERS = Founders.finished(4);

    @Test
    void foundersMakeOneKeyOfEachScheme() {
        KeyRing ring = KeyRing.decode(FOUNDERS.ring(1).encode());

        assertThat(ring.shares()).extracting(KeyShare::scheme).containsExactly(Scheme.ECDSA, Scheme.SCHNORR);
        assertThat(ring.publicKeys()).doesNotHaveDuplicates();
    }

    @Test
    void aRingRefusesAShareUnderAnotherScheme() {
        List<KeyShare> own = FOUNDERS.ring(1).shares();

        for (List<Scheme> schemes : List.of(
                List.of(Scheme.ECDSA, Scheme.ECDSA),
                List.of(Scheme.SCHNORR, Scheme.ECDSA),
                List.of(Scheme.SCHNORR, Scheme.SCHNORR))) {
            List<KeyShare> renamed = IntStream.range(0, 2)
                    .mapToObj(key ->
                            relabel(own.get(key), schemes.get(key), own.get(key).sharingHash()))
                    .toList();
            assertThatThrownBy(() -> new KeyRing(renamed)).hasMessageContaining("all keys of one sharing");
        }
    }

    @Test
    void aRecordThatMiscountsItsSchnorrKeysIsNeverStored() {
        Successors rotated = Successors.rotated();
        KeyRecord genuine = rotated.record(1);
        Bytes forged = rotated.gossip(2, 1, new KeyRecord(genuine.roster(), genuine.parts(), 0))
                .bytes();
        Resharing undecided = rotated.machine(1, Map.of());
        Custody decided = rotated.custody(1, rotated.ring(1).sharingHash(), Map.of());

        for (Machine machine : List.of(
                new Machine(undecided::receive, undecided::tick), new Machine(decided::receive, decided::tick))) {
            assertThat(machine.inbox().receive(rotated.key(2), forged, Instant.EPOCH))
                    .isEmpty();
            assertThat(machine.inbox()
                            .receive(
                                    rotated.key(2),
                                    rotated.gossip(2, 1, genuine).bytes(),
                                    Instant.EPOCH))
                    .hasExactlyElementsOfTypes(Effect.Store.class, Effect.KeyReady.class);
        }
        assertThatThrownBy(() -> new KeyRecord(genuine.roster(), genuine.parts(), 2))
                .hasMessageContaining("an ECDSA key before");
    }

    @Test
    void aNetworkWithoutASchnorrKeyKeepsItsFormatsAndGainsOneByRotating() {
        Map<PublicKey, KeyRing> old = new HashMap<>(FOUNDERS.rings());
        old.replaceAll((_, ring) -> withoutSchnorr(ring));
        PublicKey key = FOUNDERS.share(1).publicKey();

        Successors reshared =
                new Successors(FOUNDERS.members, old, FOUNDERS.members.inNextEpoch(3, 1), false, 1).finish();
        Successors rotated = Successors.rotating(reshared, 2).finish();

        KeyRing ring = reshared.ring(1);
        KeyRecord record = reshared.record(1);
        assertThat(ring.publicKeys()).containsExactly(key);
        assertThat(ring.encode())
                .isEqualTo(
                        Encoder.version(1).list(ring.shares(), KeyShare::write).toBytes());
        assertThat(record.inheritedSchnorrKeys()).isZero();
        assertThat(rotated.ring(1).publicKeys(Scheme.ECDSA)).hasSize(2).endsWith(key);
        assertThat(rotated.ring(1).publicKeys(Scheme.SCHNORR)).hasSize(1);
        rotated.signUnderEveryKey();
    }

    /** The ring as a release with one scheme made it. */
    private static KeyRing withoutSchnorr(KeyRing ring) {
        KeyShare share = ring.shares().getFirst();
        Bytes32 hash = new Challenge("sharing")
                .add(share.context())
                .addAll(List.of(share.commitment()), Commitment::write)
                .toHash();
        return new KeyRing(List.of(relabel(share, Scheme.ECDSA, hash)));
    }

    private static KeyShare relabel(KeyShare share, Scheme scheme, Bytes32 sharingHash) {
        return new KeyShare(
                scheme,
                share.context(),
                sharingHash,
                share.index(),
                share.commitment(),
                share.sharing().share().value());
    }
}
