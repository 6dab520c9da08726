package darknode.node.admin;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.node.http.Json;
import darknode.node.status.AssetStatus;
import darknode.node.status.NodeStatus;
import darknode.node.status.PeerStatus;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlarmsTest {
    private static final PublicKey KEY = PrivateKey.random(new Random(1)).publicKey();

    @Test
    void aHealthyNodeHasNone() {
        assertThat(alarms(status(asset(null, null), peer(true, null)))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            the holdings of 5 fall short of tokens, approvals and unpaid burns by 1 | darknode audit
            the mint in Ethereum transaction 0x12 refunds burn 3                    | gateway as stolen
            12:0 was spent outside the vault chain, so the key is in other hands    | halt every asset
            final block 7 (00) was reorganised away                                 | against others
            its operator halted it: funds may fall short                            | reason has passed
            a cause that a later version has                                        | know the cause
            """)
    void aHaltIsOneAlarmWithTheRemedyForItsCause(String reason, String remedy) {
        String problem = "BTC is halted: " + reason;

        assertThat(alarms(status(asset(reason, problem), peer(true, null), problem)))
                .singleElement()
                .satisfies(alarm -> assertThat(alarm.message()).isEqualTo(problem))
                .satisfies(alarm -> assertThat(alarm.remedy()).contains(remedy));
    }

    @Test
    void aProblemThatAlsoDelaysAnAssetIsToldOnce() {
        String problem = "only 2 of the 3 members needed are reachable";

        assertThat(alarms(status(asset(null, problem), peer(true, null), problem)))
                .singleElement()
                .satisfies(alarm -> assertThat(alarm.remedy()).contains("firewall"));
    }

    @Test
    void theWorstComeFirst() {
        NodeStatus status = status(asset(null, "only 5 of surplus is left"), peer(false, "a bad share"));

        assertThat(Alarms.of(status, Optional.of(Instant.EPOCH), 2))
                .extracting(alarm -> Json.tree(alarm).path("severity").asString() + " " + alarm.message())
                .satisfiesExactly(
                        alarm -> assertThat(alarm).startsWith("critical a recovery is announced"),
                        alarm -> assertThat(alarm).isEqualTo("critical member " + KEY + " cheated: a bad share"),
                        alarm -> assertThat(alarm).startsWith("warning BTC transfers wait: only 5"),
                        alarm -> assertThat(alarm).isEqualTo("warning 1 member is unreachable"),
                        alarm -> assertThat(alarm).isEqualTo("warning 2 transfers wait for your review"));
    }

    @Test
    void aProblemStaysOnItsLine() {
        assertThat(status(asset(null, null), peer(true, null), "down\nready").problems())
                .containsExactly("down\\" + "u000aready");
    }

    private static List<Alarm> alarms(NodeStatus status) {
        return Alarms.of(status, Optional.empty(), 0);
    }

    private static NodeStatus status(AssetStatus asset, PeerStatus peer, String... problems) {
        return new NodeStatus(
                KEY,
                true,
                1,
                Optional.of(KEY),
                true,
                8,
                List.of(asset),
                Map.of(),
                List.of(peer),
                false,
                List.of(problems));
    }

    private static AssetStatus asset(String halt, String waiting) {
        return new AssetStatus(
                "BTC",
                6,
                Optional.empty(),
                Optional.empty(),
                Map.of(),
                Optional.empty(),
                Optional.empty(),
                List.of(),
                Optional.empty(),
                0,
                0,
                Optional.ofNullable(halt),
                Optional.ofNullable(waiting));
    }

    private static PeerStatus peer(boolean connected, String offence) {
        return new PeerStatus(KEY, connected, Optional.empty(), List.of(), List.of(), Optional.ofNullable(offence));
    }
}
