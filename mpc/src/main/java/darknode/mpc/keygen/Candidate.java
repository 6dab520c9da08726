package darknode.mpc.keygen;

import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Scalar;
import darknode.mpc.Effect;
import darknode.mpc.KeyShare;
import darknode.mpc.dealing.Accusation;
import darknode.mpc.dealing.Complaint;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Opening;
import darknode.mpc.dealing.Receiver;
import darknode.mpc.session.Self;
import darknode.mpc.sharing.Commitment;
import java.util.ArrayList;
import java.util.List;

/** A certified key sharing that this member holds: it derives the share, complaining if it must, and helps others. */
final class Candidate {
    private final Self self;
    private final KeyRecord record;
    private final Courier courier;
    private final Receiver receiver;
    private final Commitment commitment;
    private final Bytes32 hash;
    private final List<Complaint> complaints = new ArrayList<>();
    private boolean delivered;

    /** The record must be certified. */
    Candidate(KeyTerms terms, PrivateKey epochKey, KeyRecord record, Courier courier) {
        this.self = courier.self();
        this.record = record;
        this.courier = courier;
        this.receiver = new Receiver(record.step(terms), self.identity(), epochKey, self.random(), new Voice());
        record.dealings().forEach(dealing -> receiver.accept(dealing, true));
        this.commitment = receiver.commitments(record.chosen()).getFirst().collapse();
        this.hash = commitment.sharingHash(self.context().hash());
    }

    Bytes32 hash() {
        return hash;
    }

    KeyRecord record() {
        return record;
    }

    /** Reports the share the first time that it can be derived. */
    void deliver() {
        if (!delivered) {
            receiver.transcript(record.chosen()).ifPresent(sharings -> {
                delivered = true;
                Scalar value = sharings.getFirst().share().value();
                courier.outbox()
                        .add(new Effect.KeyReady(new KeyShare(self.context().hash(), self.index(), commitment, value)));
            });
        }
    }

    void complainIfNeeded() {
        if (!delivered) {
            complaints.forEach(complaint -> courier.broadcast(new Gossip.Complain(hash, complaint)));
        }
    }

    void hear(int from, Complaint complaint) {
        if (record.chosen().contains(complaint.dealing().id())) {
            receiver.hear(from, complaint);
        }
    }

    void recover(int from, Opening opening) {
        receiver.recover(from, opening);
        deliver();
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
