package darknode.p2p.admission;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Fuzz;
import darknode.base.SteppedClock;
import darknode.p2p.Allocation;
import darknode.p2p.Ban;
import darknode.p2p.Keys;
import darknode.p2p.Limit;
import darknode.p2p.Limits;
import darknode.p2p.Offender;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlacklistTest {
    private static final Offender OFFENDER = offender(0);

    private final SteppedClock clock = new SteppedClock();
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void aBanLastsThirtySeconds() {
        Blacklist blacklist = blacklist(Limits.defaults());
        blacklist.ban(OFFENDER);

        clock.advance(Duration.ofMillis(29_999));
        assertThat(blacklist.timeLeft(OFFENDER)).contains(Duration.ofMillis(1));
        assertThat(blacklist.size()).isOne();

        clock.advance(Duration.ofMillis(1));
        assertThat(blacklist.attempt(OFFENDER)).isEmpty();
        assertThat(blacklist.size()).isZero();
    }

    @Test
    void eachAttemptMultipliesTheTimeLeftUpToACap() {
        Blacklist blacklist = blacklist(Limits.defaults());
        blacklist.ban(OFFENDER);
        clock.advance(Duration.ofSeconds(5));

        assertThat(blacklist.attempt(OFFENDER)).contains(Duration.ofSeconds(40));
        assertThat(blacklist.attempt(OFFENDER)).contains(Duration.ofSeconds(64));
        IntStream.range(0, 200).forEach(_ -> blacklist.attempt(OFFENDER));
        assertThat(blacklist.timeLeft(OFFENDER)).contains(Duration.ofHours(1));
    }

    @Test
    void theTimeTheGrowthAndTheCapAreConfigurable() {
        Blacklist blacklist = blacklist(Limits.defaults()
                .with(Limit.BAN, Duration.ofSeconds(2))
                .with(Limit.BAN_GROWTH, 3.0)
                .with(Limit.LONGEST_BAN, Duration.ofSeconds(10)));

        assertThat(blacklist.ban(OFFENDER)).isEqualTo(Duration.ofSeconds(2));
        assertThat(blacklist.attempt(OFFENDER)).contains(Duration.ofSeconds(6));
        assertThat(blacklist.attempt(OFFENDER)).contains(Duration.ofSeconds(10));
    }

    @Test
    void anOffenderCannotShortenALongBan() {
        Blacklist blacklist = blacklist(Limits.defaults());
        blacklist.ban(OFFENDER, Duration.ofDays(7));

        assertThat(blacklist.attempt(OFFENDER)).contains(Duration.ofDays(7));
        assertThat(blacklist.ban(OFFENDER)).isEqualTo(Duration.ofDays(7));
    }

    @Test
    void aFullListFitsInTwoMegabytes() {
        List<Offender> offenders =
                IntStream.range(0, 65_536).mapToObj(BlacklistTest::offender).toList();
        // Loads the classes, which is not the table's cost.
        new BanTable(1, 1).put(OFFENDER, 1);
        List<BanTable> table = new ArrayList<>();

        long bytes = Allocation.bytesFor(() -> {
            table.add(new BanTable(Limits.defaults().get(Limit.BLACKLIST_CAPACITY), 1));
            offenders.forEach(offender -> table.getFirst().put(offender, 1));
        });

        assertThat(bytes).isLessThan(2_000_000);
        assertThat(table.getFirst().removeEnded(0)).isEqualTo(65_536);
    }

    @Test
    void pastItsCapacityTheLeastRecentlySeenIsForgivenAlsoAfterARestart() {
        Blacklist before = blacklist(Limits.defaults());
        IntStream.range(0, 65_536).forEach(i -> before.ban(offender(i)));
        before.attempt(offender(0));
        Blacklist after = blacklist(Limits.defaults());
        after.restore(before.takeChanges().orElseThrow());

        for (Blacklist blacklist : List.of(before, after)) {
            blacklist.ban(offender(65_536));

            assertThat(blacklist.size()).isEqualTo(65_536);
            assertThat(blacklist.timeLeft(offender(0))).contains(Duration.ofSeconds(48));
            assertThat(blacklist.timeLeft(offender(1))).isEmpty();
            assertThat(blacklist.timeLeft(offender(2))).isPresent();
        }
    }

    @Test
    void theTableBehavesLikeALinkedHashMap() {
        BanTable table = new BanTable(16, random.nextLong());
        SequencedMap<Offender, Long> model = new LinkedHashMap<>();
        for (int round = 0; round < 20_000; round++) {
            Offender offender = offender(random.nextInt(40));
            long time = random.nextLong(1000);
            switch (random.nextInt(20)) {
                case 0 -> {
                    model.values().removeIf(end -> end <= time);
                    table.removeEnded(time);
                }
                case 1, 2, 3 -> {
                    model.remove(offender);
                    table.remove(offender);
                }
                default -> {
                    model.putLast(offender, time);
                    table.put(offender, time);
                }
            }
            if (model.size() > 16) {
                model.pollFirstEntry();
            }
            assertThat(table.list())
                    .isEqualTo(model.entrySet().stream()
                            .map(entry -> new Ban(entry.getKey(), Instant.ofEpochMilli(entry.getValue())))
                            .toList());
        }
    }

    @Test
    void aDamagedStoredListIsAClearError() {
        Blacklist blacklist = blacklist(Limits.defaults().with(Limit.BLACKLIST_CAPACITY, 8));
        blacklist.ban(OFFENDER);
        blacklist.ban(Offender.of(Keys.key(1)));

        Fuzz.decoder(blacklist.takeChanges().orElseThrow(), stored -> {
            blacklist.restore(stored);
            return blacklist.list();
        });
    }

    private Blacklist blacklist(Limits limits) {
        return new Blacklist(limits, clock, random);
    }

    private static Offender offender(int number) {
        return Offender.of(InetAddress.ofLiteral("2001:db8:%x:%x::".formatted(number >>> 16, number & 0xffff)));
    }
}
