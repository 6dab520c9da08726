package darknode.node.api.rest;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.chains.BlockRef;
import darknode.chains.Network;
import darknode.chains.utxo.UtxoAdapters;
import darknode.contracts.RegistryState;
import darknode.contracts.RegistryState.ScheduleEntry;
import darknode.node.founding.Pricing;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FeesViewTest {
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    private static final Duration NOTICE = Duration.ofDays(1);

    @Test
    void listsOnlyTheSchedulesInTheirNoticePeriodSoonestFirst() {
        List<ScheduleEntry> entries = List.of(
                new ScheduleEntry(Instant.EPOCH, withFee(1)),
                new ScheduleEntry(NOW, withFee(2)),
                new ScheduleEntry(NOW.plusSeconds(60), Bytes.utf8("of a later version")),
                new ScheduleEntry(NOW.plus(NOTICE), withFee(3)),
                new ScheduleEntry(NOW.plus(NOTICE), withFee(4)));

        List<FeesView.Upcoming> upcoming = FeesView.upcoming("BTC", registry(entries));

        assertThat(upcoming)
                .map(FeesView.Upcoming::from)
                .containsExactly("2030-01-01T00:01:00Z", "2030-01-02T00:00:00Z");
        assertThat(upcoming.getFirst().schedule()).isEmpty();
        assertThat(upcoming.getLast().schedule().map(FeesView.Rates::depositFee))
                .contains(Amount.of(4));
        assertThat(FeesView.upcoming("BTC", registry(entries.subList(0, 2)))).isEmpty();
    }

    private static Bytes withFee(long fee) {
        Terms usual = Pricing.of(UtxoAdapters.find("BTC"), Network.REGTEST).terms(List.of());
        return new Schedule(List.of(new Terms(
                        "BTC",
                        usual.chain(),
                        Amount.of(fee),
                        usual.minimum(),
                        usual.dust(),
                        usual.payable(),
                        usual.limits(),
                        List.of())))
                .encode();
    }

    private static RegistryState registry(List<ScheduleEntry> schedules) {
        return new RegistryState(
                new BlockRef(Height.ZERO, Bytes32.ZERO, NOW),
                1,
                List.of(),
                List.of(),
                Bytes32.ZERO,
                Map.of(),
                schedules,
                NOTICE,
                List.of(),
                Instant.EPOCH,
                0,
                Optional.empty());
    }
}
