package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Point;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Scalar;
import darknode.mpc.dealing.Dealer;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Step;
import darknode.mpc.dealing.Task;
import darknode.mpc.keygen.Gossip;
import darknode.mpc.keygen.Handover;
import darknode.mpc.keygen.KeyRecord;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Order;
import darknode.mpc.session.Roster;
import darknode.mpc.session.Ticket;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Share;
import darknode.mpc.wire.Frame;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the constructors around a resharing refuse. */
class SuccessionTest {
    private static final Members OLD = Members.of(4);
    private static final PublicKey KEY = OLD.epochKey(1).publicKey();

    @Test
    void aSuccessionMustBeWellFormed() {
        Members next = OLD.inNextEpoch();

        assertThatThrownBy(() -> succession(OLD, OLD, 1, false)).hasMessageContaining("the next epoch");
        assertThatThrownBy(() -> succession(OLD, next.onAnotherNetwork(), 1, false))
                .hasMessageContaining("the same network");
        assertThatThrownBy(() -> succession(OLD, next, 0, true)).hasMessageContaining("at least one key");
        assertThatThrownBy(() -> succession(OLD, OLD.inNextEpoch(3, 1), 1, true))
                .hasMessageContaining("the same members");
        assertThatThrownBy(() -> succession(OLD, next, 127, true))
                .hasMessageContaining("at most 128 keys to 4 members, not 129");
        assertThatThrownBy(() ->
                        new Succession(OLD.context(), List.of(KEY), Bytes32.ZERO, next.context(), List.of(KEY), false))
                .hasMessageContaining("exactly one epoch key");
    }

    @ParameterizedTest
    @CsvSource({"39, 128", "40, 122", "100, 20"})
    void theLargestRecordFitsOneMessageAndOneMoreKeyIsRefused(int size, int room) {
        Members outgoing = Members.of(size);
        Members incoming = outgoing.inNextEpoch();
        Handover handover = new Handover(succession(outgoing, incoming, room - 2, true));
        Commitment input =
                new Commitment(Collections.nCopies(outgoing.committee().faults() + 1, Point.G));
        Step unmasking = new Step(
                incoming.context(),
                incoming.committee(),
                Bytes32.ZERO,
                1,
                incoming.recipients(),
                Collections.nCopies(2, new Operation.Unmask(input)));
        Order order = new Order(Bytes32.ZERO, new Handle(1, Bytes32.ZERO), 0);
        KeyRecord record = new KeyRecord(
                new Roster(order, Collections.nCopies(size, Ticket.issue(incoming.self(1), order, KEY))),
                List.of(
                        fullSized(incoming, unmasking),
                        fullSized(incoming, handover.step(Collections.nCopies(room - 2, input)))),
                1);

        Bytes message = incoming.terms()
                .archiveFrame()
                .start()
                .value(record, Gossip.CODEC::write)
                .toBytes();

        assertThat(message.size()).isBetween(Frame.MAX_BYTES * 8 / 10, Frame.MAX_BYTES);
        assertThatThrownBy(() -> succession(outgoing, incoming, room + 1, false))
                .hasMessageContaining("at most " + room + " keys");
    }

    @Test
    void aRingHoldsOneMembersSharesOfOneWholeSharingInOrder() {
        List<KeyShare> own = Successors.rotated().ring(1).shares();

        for (List<KeyShare> wrong : List.of(
                own.reversed(),
                own.subList(0, 1),
                List.of(own.getFirst(), Successors.rotated().ring(2).shares().getLast()),
                List.of(own.getFirst(), Founders.finished(4).share(1)))) {
            assertThatThrownBy(() -> new KeyRing(wrong)).hasMessageContaining("all keys of one sharing");
        }
        assertThatThrownBy(() -> new KeyRing(List.of())).hasMessageContaining("1 to 128 shares");
    }

    @Test
    void aMemberMustBringItsOwnRingAndEpochKey() {
        Founders founders = Founders.finished(4);
        Members next = OLD.inNextEpoch(3, 1);
        Succession succession = Successors.succession(founders, next, false);

        assertThatThrownBy(() -> start(succession, OLD.epochKey(1), Optional.empty(), Optional.empty()))
                .hasMessageContaining("neither committee");
        assertThatThrownBy(() -> start(succession, OLD.identity(1), Optional.of(founders.ring(2)), Optional.empty()))
                .hasMessageContaining("another member");
        assertThatThrownBy(() -> start(
                        succession,
                        OLD.identity(1),
                        Optional.of(Successors.rotated().ring(1)),
                        Optional.empty()))
                .hasMessageContaining("not of the sharing");
        assertThatThrownBy(() -> start(succession, OLD.identity(1), Optional.empty(), Optional.of(next.epochKey(1))))
                .hasMessageContaining("not a member");
        assertThatThrownBy(() -> start(succession, OLD.identity(2), Optional.empty(), Optional.of(OLD.epochKey(2))))
                .hasMessageContaining("not the one listed");
    }

    private static Succession succession(Members outgoing, Members incoming, int keys, boolean newKey) {
        return new Succession(
                outgoing.context(),
                Collections.nCopies(keys, KEY),
                Bytes32.ZERO,
                incoming.context(),
                incoming.terms().epochKeys(),
                newKey);
    }

    private static Resharing start(
            Succession succession, PrivateKey identity, Optional<KeyRing> ring, Optional<PrivateKey> epochKey) {
        return new Resharing(
                succession, identity, ring, epochKey, Map.of(), new SplittableRandom(1), Settings.defaults());
    }

    /** A part with real sizes, from copies of one dealing and of one vote. */
    private static KeyRecord.Part fullSized(Members members, Step step) {
        List<Task> tasks = step.operations().stream()
                .map(operation -> new Task(operation, List.of(Share.open(Scalar.ONE))))
                .toList();
        Dealing dealing = new Dealer(step, members.identity(1), tasks, new SplittableRandom(1)).deal();
        Certificate certificate =
                new Certificate(Collections.nCopies(members.committee().size(), members.vote(1, Bytes32.ZERO)));
        return new KeyRecord.Part(step, Collections.nCopies(step.needed(), dealing), certificate);
    }
}
