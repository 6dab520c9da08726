package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.base.curve.Scalar;
import darknode.base.curve.Signature;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Recipient;
import darknode.mpc.dealing.Step;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Order;
import darknode.mpc.session.Roster;
import darknode.mpc.session.Tally;
import darknode.mpc.session.Ticket;
import darknode.mpc.sharing.Lagrange;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who counts, and how many it takes. */
class QuorumTest {
    private static final Bytes32 STATEMENT = Hashes.sha256();

    private final Members members = Members.of(4);
    private final Committee committee = members.committee();

    @ParameterizedTest
    @CsvSource({"4, 3", "5, 4", "6, 5", "7, 5", "10, 7", "100, 67"})
    void aCertificateTakesAllButF(int size, int quorum) {
        Members many = Members.of(size);
        List<Certificate.Vote> votes = IntStream.rangeClosed(1, quorum)
                .mapToObj(member -> many.vote(member, STATEMENT))
                .toList();

        assertThat(new Certificate(votes).certifies(many.committee(), STATEMENT))
                .isTrue();
        assertThat(new Certificate(votes).certifies(many.committee(), Bytes32.ZERO))
                .isFalse();
        assertThat(new Certificate(votes.subList(1, quorum)).certifies(many.committee(), STATEMENT))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 5})
    void badIndex_zeroBeyondNAndRepeatsMakeNoCertificate(int index) {
        List<Certificate.Vote> votes = new ArrayList<>(List.of(members.vote(1, STATEMENT), members.vote(2, STATEMENT)));
        votes.add(new Certificate.Vote(
                index, members.identity(Math.clamp(index, 1, 4)).sign(STATEMENT)));
        assertThat(new Certificate(votes).certifies(committee, STATEMENT)).isFalse();

        votes.sort(Comparator.comparingInt(Certificate.Vote::member));
        assertThat(new Certificate(votes).certifies(committee, STATEMENT)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5})
    void badIndex_zeroBeyondNAndRepeatsMakeNoTranscript(int index) {
        Step step = Table.random().step;
        DealingId first = new DealingId(1, STATEMENT);
        DealingId other = new DealingId(index, Bytes32.ZERO);

        assertThat(step.isComplete(List.of(first, new DealingId(4, Bytes32.ZERO))))
                .isTrue();
        assertThat(step.isComplete(List.of(first, other))).isFalse();
        assertThat(step.isComplete(List.of(other, first))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5})
    void badIndex_noStrangerDealsOrReceives(int index) {
        Table table = Table.random();
        Dealing dealing = table.dealer(1).deal();
        List<Recipient> stranger = List.of(new Recipient(index, committee.member(1)));

        table.showAll(new Dealing(index, dealing.body(), dealing.signature()));

        assertThat(table.supports).isEmpty();
        assertThatThrownBy(
                        () -> new Step(members.context(), committee, STATEMENT, 0, stranger, table.step.operations()))
                .hasMessageContaining("distinct members");
    }

    @Test
    void badIndex_theGroupOrderCannotBeWritten() {
        Encoder out = new Encoder();
        BigInteger rest = Scalar.of(-1).toBytes32().toNumber().add(BigInteger.ONE);
        for (; rest.bitLength() > 7; rest = rest.shiftRight(7)) {
            out.u8((rest.intValue() & 0x7f) | 0x80);
        }
        Bytes id = out.u8(rest.intValue()).bytes32(STATEMENT).toBytes();

        assertThatThrownBy(() -> Decoder.decode(id, DealingId::read)).hasMessageContaining("longer than 63 bits");
    }

    @Test
    void badIndex_interpolationRefusesZeroAndRepeats() {
        assertThat(Lagrange.weights(List.of(1, 2), 0)).containsExactly(Scalar.of(2), Scalar.of(-1));
        assertThatThrownBy(() -> Lagrange.weights(List.of(0, 1), 0)).hasMessageContaining("distinct members");
        assertThatThrownBy(() -> Lagrange.weights(List.of(2, 2), 0)).hasMessageContaining("distinct members");
    }

    @Test
    void badIndex_aVoterCountsOnceAndOnlyForItself() {
        Tally tally = new Tally(committee, STATEMENT);
        Signature vote = members.identity(1).sign(STATEMENT);

        assertThat(Stream.of(1, 1, 2).map(member -> tally.add(member, vote))).containsExactly(true, false, false);
    }

    @Test
    void aRosterIsAQuorumOfTicketsForThisOrderWithTheCoordinatorAmongThem() {
        Order order = new Order(STATEMENT, new Handle(1, STATEMENT), 1);
        List<Ticket> tickets = committee.indices().stream()
                .map(member -> Ticket.issue(
                        members.self(member), order, members.epochKey(member).publicKey()))
                .toList();
        Ticket swappedKey = new Ticket(3, committee.member(1), tickets.get(2).signature());

        assertThat(new Roster(order, tickets.subList(0, 3)).isValid(committee)).isTrue();
        assertThat(List.of(
                        new Roster(order, tickets.subList(0, 2)),
                        new Roster(order, tickets.subList(1, 4)),
                        new Roster(order, List.of(tickets.get(0), tickets.get(1), tickets.get(1))),
                        new Roster(order, List.of(tickets.get(0), tickets.get(1), swappedKey)),
                        new Roster(new Order(STATEMENT, order.handle(), 2), tickets),
                        new Roster(new Order(STATEMENT, new Handle(1, Bytes32.ZERO), 1), tickets),
                        new Roster(new Order(Bytes32.ZERO, order.handle(), 1), tickets)))
                .noneMatch(roster -> roster.isValid(committee));
    }

    @Test
    void aCommitteeHasAtLeastFourDistinctMembers() {
        assertThatThrownBy(() -> Members.of(3)).hasMessageContaining("4 to 100 members");
        assertThatThrownBy(() -> new Committee(Collections.nCopies(4, committee.member(1))))
                .hasMessageContaining("each member once");
    }
}
