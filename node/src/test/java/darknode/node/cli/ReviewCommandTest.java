package darknode.node.cli;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.node.config.Samples;
import darknode.node.http.Json;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReviewCommandTest {
    private static final String TO = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
    private static final String FINAL_RECIPIENT = "0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359";

    private final Map<String, String> entry = new HashMap<>(Map.of(
            "id", "0x12",
            "kind", "mint",
            "asset", "BTC",
            "amount", "150000000",
            "to", TO,
            "state", "held",
            "at", "2030-01-02T00:00:00Z",
            "by", "rules",
            "reason", "it is large"));

    @Test
    void namesTheRecipientAndTheDecision() {
        assertThat(describe().lines())
                .containsExactly(
                        "0x12",
                        "  mint of 1.50000000 BTC to " + TO,
                        "  held at 2030-01-02T00:00:00Z (rules): it is large");
    }

    @Test
    void behindTheBasicBridgeItNamesWhoGetsTheTokens() {
        entry.put("finalRecipient", FINAL_RECIPIENT);

        assertThat(describe())
                .contains("BTC to " + FINAL_RECIPIENT + ", through the BasicBridge\n")
                .doesNotContain(TO);
    }

    private String describe() {
        return ReviewCommand.describe(Json.tree(entry), Samples.manifest());
    }
}
