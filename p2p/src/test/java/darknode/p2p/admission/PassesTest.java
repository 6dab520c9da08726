package darknode.p2p.admission;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.SteppedClock;
import darknode.p2p.Keys;
import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PassesTest {
    private final SteppedClock clock = new SteppedClock();
    private final Passes listener = passes(0, Bytes32.ZERO);

    @Test
    void aPassNamesItsMemberOnceAndStillWorksAfterARestart() {
        String pass = issue(1, Bytes32.ZERO);

        assertThat(listener.redeem(pass)).contains(Keys.key(1));
        assertThat(listener.redeem(pass)).isEmpty();
        clock.advance(Duration.ofMillis(1));
        assertThat(listener.redeem(issue(1, Bytes32.ZERO))).contains(Keys.key(1));
    }

    @Test
    void aPassIsWorthlessFromAStrangerAnotherNetworkOrTheListenerItself() {
        assertThat(listener.redeem(issue(7, Bytes32.ZERO))).isEmpty();
        assertThat(listener.redeem(issue(1, Hashes.sha256(Bytes.EMPTY)))).isEmpty();
        assertThat(listener.redeem(listener.issue(Keys.key(1)).orElseThrow())).isEmpty();
    }

    @Test
    void aPassWithAnyCharacterChangedIsWorthless() {
        String pass = issue(1, Bytes32.ZERO);

        for (int i = 0; i < pass.length(); i++) {
            String changed = pass.substring(0, i) + (pass.charAt(i) == '7' ? '6' : '7') + pass.substring(i + 1);
            assertThat(listener.redeem(changed)).as(changed).isEmpty();
        }
        assertThat(listener.redeem(pass)).isPresent();
    }

    @Test
    void aFormerMembersPassIsWorthless() {
        listener.setMembers(Set.of(Keys.key(0)));

        assertThat(listener.redeem(issue(1, Bytes32.ZERO))).isEmpty();
    }

    private String issue(int dialler, Bytes32 network) {
        return passes(dialler, network).issue(Keys.key(0)).orElseThrow();
    }

    private Passes passes(int number, Bytes32 network) {
        Passes passes = new Passes(Keys.identity(number), network, clock);
        passes.setMembers(Set.of(Keys.key(0), Keys.key(1)));
        return passes;
    }
}
