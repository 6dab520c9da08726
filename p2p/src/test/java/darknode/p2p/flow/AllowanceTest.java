package darknode.p2p.flow;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.p2p.Protocol;
import darknode.p2p.Rate;
import darknode.p2p.wire.Control.Credit;
import darknode.p2p.wire.Frame;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AllowanceTest {
    private static final Protocol PROTOCOL =
            Protocol.numbered(1).withMaxSize(100).withRates(new Rate(8, 16), new Rate(400, 800));

    private final Allowance allowance = new Allowance(PROTOCOL, 0);

    @Test
    void creditReturnsAtTheRateAndOnlyForFinishedWork() {
        assertThat(allowance.largestMessage()).isNegative();
        assertThat(allowance.grant(0)).contains(new Credit(1, 16, 800));
        IntStream.range(0, 16).forEach(_ -> allowance.arrived(50, 0));

        assertThat(allowance.grant(500)).isEmpty();
        IntStream.range(0, 16).forEach(_ -> allowance.finished(50));
        assertThat(allowance.grant(500)).contains(new Credit(1, 4, 200));
    }

    @Test
    void reconnectingGainsNothing() {
        allowance.grant(0);
        IntStream.range(0, 12).forEach(_ -> {
            allowance.arrived(50, 0);
            allowance.finished(50);
        });

        allowance.revoke();

        assertThat(allowance.grant(0)).contains(new Credit(1, 4, 200));
    }

    @Test
    void aSenderAtFullLoadStaysInsideTheLimitsHoweverItsMessagesAreDelayed() {
        SplittableRandom random = new SplittableRandom(1);
        Outbox outbox = new Outbox(List.of(PROTOCOL));
        Deque<Integer> onTheWay = new ArrayDeque<>();
        long bytes = 0;
        for (long now = 0; now <= 1_000_000; now += 50) {
            var _ = outbox.add(new Frame(1, Bytes.of(new byte[random.nextInt(50, 101)])), Long.MAX_VALUE);
            allowance.grant(now).ifPresent(outbox::credit);
            outbox.next().ifPresent(letter -> onTheWay.add(letter.size()));
            boolean bunchArrives = random.nextInt(5) == 0;
            while (bunchArrives && !onTheWay.isEmpty()) {
                int size = onTheWay.remove();
                assertThat(size).isLessThanOrEqualTo(allowance.largestMessage());
                allowance.arrived(size, now);
                allowance.finished(size);
                bytes += size;
            }
        }

        assertThat(bytes).isBetween(380_000L, 400_800L);
    }
}
