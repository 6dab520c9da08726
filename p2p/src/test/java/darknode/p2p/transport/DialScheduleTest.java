package darknode.p2p.transport;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.SteppedClock;
import darknode.p2p.Limits;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DialScheduleTest {
    private static final String PEER = "peer";

    private final SteppedClock clock = new SteppedClock();
    private final DialSchedule<String> schedule = new DialSchedule<>(Limits.defaults(), clock, new SplittableRandom(1));

    @BeforeEach
    void addTarget() {
        schedule.setTargets(Set.of(PEER));
    }

    @Test
    void backsOffExponentiallyWithJitterUpToACap() {
        for (long ceiling : List.of(100L, 200L, 400L, 800L, 1600L)) {
            assertThat(pauseAfterFailure()).isBetween(ceiling / 2, ceiling);
        }

        List<Long> capped = Stream.generate(this::pauseAfterFailure).limit(80).toList();

        assertThat(capped).allMatch(pause -> pause >= 1500 && pause <= 3000);
        assertThat(Set.copyOf(capped)).hasSizeGreaterThan(60);
    }

    @Test
    void onlyALinkThatLastedResetsTheBackOff() {
        IntStream.range(0, 6).forEach(_ -> pauseAfterFailure());

        assertThat(pauseAfterLink(Duration.ofMillis(10))).isGreaterThanOrEqualTo(1500);
        assertThat(pauseAfterLink(Duration.ofSeconds(3))).isLessThanOrEqualTo(100);
    }

    @Test
    void aTargetIsNotDueWhileItIsBeingDialledOrOnceItIsCancelled() {
        schedule.start(PEER);
        assertThat(schedule.isDue(PEER)).isFalse();

        schedule.setTargets(Set.of());
        schedule.ended(PEER, false);
        clock.advance(Duration.ofDays(1));

        assertThat(schedule.isDue(PEER)).isFalse();
    }

    @Test
    void aBanIsWaitedOutUnlessThePeerCallsFirst() {
        schedule.honourBan(PEER, Duration.ofSeconds(48), false);
        assertThat(millisUntilDue()).isEqualTo(48_000);

        schedule.pause(PEER, Duration.ofHours(1));
        schedule.resume(PEER);
        assertThat(schedule.isDue(PEER)).isTrue();
    }

    @Test
    void aBanThatMayBeForgedIsBelievedLongerEachTimeUntilItIsOutlasted() {
        Stream<Long> pauses = Stream.generate(
                () -> schedule.honourBan(PEER, Duration.ofDays(1), true).toSeconds());

        assertThat(pauses.limit(9)).containsExactly(30L, 60L, 120L, 240L, 480L, 960L, 1920L, 3600L, 3600L);
    }

    private long pauseAfterFailure() {
        schedule.start(PEER);
        schedule.ended(PEER, false);
        return millisUntilDue();
    }

    private long pauseAfterLink(Duration life) {
        schedule.start(PEER);
        clock.advance(life);
        schedule.ended(PEER, true);
        return millisUntilDue();
    }

    private long millisUntilDue() {
        long start = clock.millis();
        while (!schedule.isDue(PEER)) {
            clock.advance(Duration.ofMillis(1));
        }
        return clock.millis() - start;
    }
}
