package darknode.p2p;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
    @ParameterizedTest
    @CsvSource({
        "1.2.3, 1.10.0, 1.2.3",
        "1.2.3-rc.1, 1.2.4+build, 1.2.3",
        "0.3.1, 0.3.0, 0.3.0",
        "0.3.0, 0.4.0,",
        "1.9.9, 2.0.0,"
    })
    void versionsFollowSemanticVersioning(String first, String second, String agreed) {
        Optional<Version> expected = Optional.ofNullable(agreed).map(Version::parse);

        assertThat(Version.parse(first).negotiate(Version.parse(second))).isEqualTo(expected);
        assertThat(Version.parse(second).negotiate(Version.parse(first))).isEqualTo(expected);
    }

    @Test
    void anOffenderIsReadBackFromWhatItPrints() {
        for (String text : List.of(
                "192.0.2.200", "2001:db8:ffff:1::5", Keys.key(1).compressed().toHex())) {
            Offender offender = Offender.parse(text);
            assertThat(Offender.parse(offender.toString())).isEqualTo(offender);
        }
        assertThat(Offender.parse("::ffff:192.0.2.1")).isEqualTo(Offender.parse("192.0.2.1"));
    }

    @Test
    void anAddressIsReadBackFromWhatItPrints() {
        for (String text : List.of("node.example:18514", "[2001:db8::1]:1")) {
            assertThat(PeerAddress.parse(text)).hasToString(text);
        }
    }

    @Test
    void badSettingsNameTheirCause() {
        assertThatThrownBy(() -> Version.parse("1.2")).hasMessageContaining("such as 1.2.3");
        assertThatThrownBy(() -> PeerAddress.parse("host")).hasMessageContaining("host:port");
        assertThatThrownBy(() -> PeerAddress.parse("host:70000")).hasMessageContaining("65535");
        assertThatThrownBy(() -> Offender.parse("node.example")).hasMessageContaining("an IP address or a public key");
        assertThatThrownBy(() -> new Rate(0, 1)).hasMessageContaining("between 1 and");
        assertThatThrownBy(() -> Limits.defaults().with(Limit.BAN_GROWTH, 0.5)).hasMessageContaining("ban growth");
        assertThatThrownBy(() -> Protocol.numbered(1).withQueueBytes(10)).hasMessageContaining("two messages");
        assertThatThrownBy(() -> Loopback.node(0).protocol(Protocol.numbered(240)))
                .hasMessageContaining("peer layer");
        assertThatThrownBy(() -> Loopback.node(0).protocol(Protocol.numbered(1)))
                .hasMessageContaining("two protocols");
    }
}
