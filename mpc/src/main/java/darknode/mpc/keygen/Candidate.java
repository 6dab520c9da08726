package darknode.mpc.keygen;

import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.mpc.Effect;
import darknode.mpc.KeyRing;
import darknode.mpc.KeyShare;
import darknode.mpc.Scheme;
import darknode.mpc.dealing.Accusation;
import darknode.mpc.dealing.Complaint;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Opening;
import darknode.mpc.dealing.Receiver;
import darknode.mpc.session.Self;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Sharing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A certified sharing that this member holds: it derives its shares, complaining if it must, and helps others. */
final class Candidate {
    private record Reading(Receiver receiver, List<DealingId> chosen) {}

    private final Self self;
    private final KeyRecord record;
    private final Courier courier;
    private final List<Reading> readings = new ArrayList<>();
    private final List<Commitment> commitments = new ArrayList<>();
    private final List<Scheme> schemes;
    private final Bytes32 hash;
    private final List<Complaint> complaints = new ArrayList<>();
    private boolean delivered;

    /** The record must be certified. */
    Candidate(PrivateKey epochKey, KeyRecord record, Courier courier) {
        this.self = courier.self();
        this.record = record;
        this.courier = courier;
        for (KeyRecord.Part part : record.parts()) {
            Receiver receiver = new Receiver(part.step(), self.identity(), epochKey, self.random(), new Voice());
            part.dealings().forEach(dealing -> receiver.accept(dealing, true));
            readings.add(new Reading(receiver, part.chosen()));
            receiver.commitments(part.chosen()).forEach(sum -> commitments.add(sum.collapse()));
        }
        this.schemes = record.schemes();
        this.hash = Commitment.sharingHash(
                self.context().hash(),
                inRingOrder().map(commitments::get).toList(),
                Collections.frequency(schemes, Scheme.SCHNORR));
    }

    Bytes32 hash() {
        return hash;
    }

    KeyRecord record() {
        return record;
    }

    /** Reports the shares the first time that all of them can be derived. */
    void deliver() {
        if (delivered) {
            return;
        }
        List<Sharing> sharings = readings.stream()
                .flatMap(reading -> reading.receiver.transcript(reading.chosen).orElse(List.of()).stream())
                .toList();
        if (sharings.size() == commitments.size()) {
            delivered = true;
            Bytes32 context = self.context().hash();
            List<KeyShare> shares = inRingOrder()
                    .map(key -> new KeyShare(
                            schemes.get(key),
                            context,
                            hash,
                            self.index(),
                            commitments.get(key),
                            sharings.get(key).share().value()))
                    .toList();
            courier.outbox().add(new Effect.KeyReady(new KeyRing(shares)));
        }
    }

    void complainIfNeeded() {
        if (!delivered) {
            complaints.forEach(complaint -> courier.broadcast(new Gossip.Complain(hash, complaint)));
        }
    }

    /**
     * The dealing need not be in this member's record. A faulty dealer can encrypt one polynomial in two ways, so that
     * two records make the same sharing, and the victim may hold the other.
     */
    void hear(int from, Complaint complaint) {
        readings.forEach(reading -> reading.receiver.hear(from, complaint));
    }

    void recover(int from, Opening opening) {
        if (!delivered) {
            readings.forEach(reading -> reading.receiver.recover(from, opening));
            deliver();
        }
    }

    /** The keys' places in the record. Sorting is stable, so each new key stays in front of those of its scheme. */
    private Stream<Integer> inRingOrder() {
        return IntStream.range(0, schemes.size()).boxed().sorted(Comparator.comparing(schemes::get));
    }

    private final class Voice implements Receiver.Listener {
        @Override
        public void support(DealingId dealing) {
            // The choice is certified already.
        }

        @Override
        public void complain(Complaint complaint) {
            complaints.add(complaint);
        }

        @Override
        public void open(int complainer, Opening opening) {
            courier.send(complainer, new Gossip.Answer(hash, opening));
        }

        @Override
        public void accuse(Accusation accusation) {
            courier.outbox().accuse(accusation);
        }
    }
}
