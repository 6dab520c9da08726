package darknode.bridge.schedule;

import static darknode.bridge.Samples.NOW;
import static darknode.bridge.Samples.ON_ETHEREUM;
import static darknode.bridge.Samples.TERMS;
import static darknode.bridge.Samples.USER;
import static darknode.bridge.Samples.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Height;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScheduleHistoryTest {
    private static final Duration NOTICE = Duration.ofDays(1);
    private static final HostGateway ON_HARMONY = new HostGateway("Harmony", USER, Height.ZERO);

    @Test
    void aChangeAppliesFromItsOwnSecond() {
        Terms dearer = terms(2000, List.of(ON_ETHEREUM, ON_HARMONY));
        ScheduleHistory history = changedTo(encode(dearer));
        assertThat(history.termsAt("BTC", NOW.minusSeconds(1))).contains(TERMS);
        assertThat(history.termsAt("BTC", NOW)).contains(dearer);
        assertThat(history.termsAt("DOGE", NOW)).isEmpty();
    }

    @Test
    void aViewSaysNothingOfTimesThatAnUnseenChangeCouldReach() {
        ScheduleHistory history = changedTo(encode(TERMS));
        assertThat(history.termsAt("BTC", NOW.plus(NOTICE).minusSeconds(1))).isPresent();
        assertThat(history.termsAt("BTC", NOW.plus(NOTICE))).isEmpty();
    }

    @Test
    void anUnreadableScheduleMeansAbstainingNotUsingTheOldOne() {
        ScheduleHistory history = changedTo(Bytes.fromHex("6300"));
        assertThat(history.termsAt("BTC", NOW)).isEmpty();
        assertThat(history.termsAt("BTC", NOW.minusSeconds(1))).contains(TERMS);
    }

    @Test
    void aScheduleThatRenumbersOrDropsGatewaysIsNotFollowed() {
        assertThat(changedTo(encode(terms(1000, List.of(ON_HARMONY, ON_ETHEREUM))))
                        .termsAt("BTC", NOW))
                .isEmpty();
        assertThat(changedTo(encode(terms(1000, List.of()))).termsAt("BTC", NOW))
                .isEmpty();
    }

    @Test
    void anAssetHasOneGatewayOnAHost() {
        assertThatThrownBy(() -> terms(1000, List.of(ON_ETHEREUM, ON_ETHEREUM))).hasMessageContaining("two gateways");
    }

    private static ScheduleHistory changedTo(Bytes second) {
        return new ScheduleHistory(Map.of(Instant.EPOCH, encode(TERMS), NOW, second), NOW, NOTICE);
    }

    private static Bytes encode(Terms terms) {
        return new Schedule(List.of(terms)).encode();
    }
}
