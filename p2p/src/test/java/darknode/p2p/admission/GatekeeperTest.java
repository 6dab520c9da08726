package darknode.p2p.admission;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.SteppedClock;
import darknode.p2p.Keys;
import darknode.p2p.Limit;
import darknode.p2p.Limits;
import darknode.p2p.Offender;
import darknode.p2p.Rate;
import darknode.p2p.admission.Gatekeeper.Admitted;
import darknode.p2p.admission.Gatekeeper.Banned;
import darknode.p2p.admission.Gatekeeper.Busy;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GatekeeperTest {
    private static final Limits LIMITS = Limits.defaults()
            .with(Limit.ATTEMPTS_PER_SOURCE, new Rate(1, 3))
            .with(Limit.PENDING_PER_SOURCE, 2)
            .with(Limit.PENDING_HANDSHAKES, 3)
            .with(Limit.STRANGER_HANDSHAKES, new Rate(1, 5));

    private final SteppedClock clock = new SteppedClock();
    private final Blacklist blacklist = new Blacklist(LIMITS, clock, new SplittableRandom(1));
    private final Gatekeeper gatekeeper = new Gatekeeper(LIMITS, clock, blacklist);

    @Test
    void aSourceGetsABurstThenItsRateThenABan() {
        IntStream.range(0, 3).forEach(_ -> visit("192.0.2.1"));
        clock.advance(Duration.ofSeconds(1));
        visit("192.0.2.1");

        assertThat(admit("192.0.2.1")).isEqualTo(new Banned(Duration.ofSeconds(30)));
        visit("192.0.2.2");
    }

    @Test
    void anIpv6Slash64CountsAsOneSource() {
        List.of("2001:db8:0:1::1", "2001:db8:0:1::2", "2001:db8:0:1:ffff::3").forEach(this::visit);

        assertThat(admit("2001:db8:0:1::4")).isInstanceOf(Banned.class);
        visit("2001:db8:0:2::1");
    }

    @Test
    void pendingHandshakesAreCappedPerSourceAndInAll() {
        Admitted first = (Admitted) admit("192.0.2.1");
        assertThat(admit("192.0.2.1")).isInstanceOf(Admitted.class);
        assertThat(admit("192.0.2.1")).isEqualTo(new Busy());
        assertThat(admit("192.0.2.2")).isInstanceOf(Admitted.class);
        assertThat(admit("192.0.2.3")).isEqualTo(new Busy());

        gatekeeper.release(first);

        assertThat(admit("192.0.2.3")).isInstanceOf(Admitted.class);
        assertThat(blacklist.list()).isEmpty();
    }

    @Test
    void strangersShareOneRateThatMembersDoNotDrawOn() {
        IntStream.range(0, 5).forEach(i -> visit("192.0.2." + i));

        assertThat(admit("192.0.2.9")).isEqualTo(new Busy());
        assertThat(gatekeeper.admitMember(Keys.key(1))).isInstanceOf(Admitted.class);
    }

    @Test
    void aMemberThatRestartsInALoopWaitsAndIsNotBanned() {
        IntStream.range(0, 3).forEach(_ -> gatekeeper.release((Admitted) gatekeeper.admitMember(Keys.key(1))));

        assertThat(gatekeeper.admitMember(Keys.key(1))).isEqualTo(new Busy());
        clock.advance(Duration.ofSeconds(1));
        assertThat(gatekeeper.admitMember(Keys.key(1))).isInstanceOf(Admitted.class);
        assertThat(blacklist.list()).isEmpty();
    }

    private Gatekeeper.Decision admit(String address) {
        return gatekeeper.admitStranger(Offender.parse(address));
    }

    private void visit(String address) {
        assertThat(admit(address)).isInstanceOfSatisfying(Admitted.class, gatekeeper::release);
    }
}
