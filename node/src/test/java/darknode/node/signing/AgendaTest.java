package darknode.node.signing;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.curve.Point;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AgendaTest {
    private static final Instant START = Instant.ofEpochSecond(1_800_000_000);
    private static final Work WORK = work("deposit");

    @Test
    void theFirstInRankStartsAtOnceAndOnlyOnce() {
        Agenda agenda = agendaAtRank(0);
        assertThat(agenda.takeDue(START)).containsExactly(List.of(WORK.intent()));
        assertThat(agenda.takeDue(START.plusSeconds(600))).isEmpty();
    }

    @Test
    void theNextInRankStepsInAfterAWait() {
        Agenda agenda = agendaAtRank(1);
        agenda.set("BTC", List.of(WORK), START.plusSeconds(3));
        assertThat(agenda.takeDue(START.plusSeconds(3))).isEmpty();
        assertThat(agenda.takeDue(START.plusSeconds(4))).hasSize(1);
    }

    @Test
    void otherSignaturesDelaySteppingInButNotForEver() {
        Agenda agenda = agendaAtRank(1);
        for (int second = 0; second < 60; second++) {
            agenda.signed(Bytes.utf8("other"), START.plusSeconds(second));
            assertThat(agenda.takeDue(START.plusSeconds(second))).isEmpty();
        }
        assertThat(agenda.takeDue(START.plusSeconds(60))).hasSize(1);
    }

    @Test
    void aFailureIsShownAndRetried() {
        Agenda agenda = agendaAtRank(0);
        agenda.takeDue(START);
        agenda.failed(WORK.intent(), "no quorum", START);

        assertThat(agenda.lastFailure("BTC")).contains("no quorum");
        assertThat(agenda.takeDue(START)).isEmpty();
        assertThat(agenda.takeDue(START.plusSeconds(1))).hasSize(1);
    }

    @Test
    void aBurstGoesInBatchesWithABoundOnWhatIsUnderWay() {
        Agenda agenda = new Agenda(_ -> 0);
        agenda.set(
                "BTC",
                IntStream.range(0, 1000)
                        .mapToObj(number -> work("deposit " + number))
                        .toList(),
                START);

        List<List<Bytes>> requests = IntStream.range(0, 10)
                .boxed()
                .flatMap(_ -> agenda.takeDue(START).stream())
                .toList();

        assertThat(requests).hasSize(2).allSatisfy(batch -> assertThat(batch).hasSize(64));
    }

    private static Agenda agendaAtRank(int rank) {
        Agenda agenda = new Agenda(_ -> rank);
        agenda.set("BTC", List.of(WORK), START);
        return agenda;
    }

    private static Work work(String name) {
        return new Work(Bytes.utf8(name), Bytes.utf8(name), false, Point.G.toPublicKey());
    }
}
