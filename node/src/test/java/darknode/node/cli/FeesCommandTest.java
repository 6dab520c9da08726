package darknode.node.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class FeesCommandTest {
    @Test
    void saysWhatIsComingAndWhatTheNodeDoesNotKnow() {
        String text = FeesCommand.text(JsonMapper.shared().readTree("""
                {"assets": {
                  "BTC": {
                    "upcoming": [{"from": "2030-01-02T00:00:00Z", "schedule": {"depositFee": "30000"}}],
                    "vault": {"height": 120, "surplus": "150000000"},
                    "gateways": {"Ethereum": {"mintFee": 15, "burnFee": 10}}},
                  "DOGE": {}}}
                """));

        assertThat(text.replaceAll("\\s+", " "))
                .containsSubsequence(
                        "BTC In force: no schedule",
                        "From 2030-01-02T00:00:00Z Fee for a deposit 0.0003",
                        "block 120, without transfers",
                        "Paid to miners unknown Surplus 1.5",
                        "On Ethereum, 15 basis points to mint and 10 to burn Taken, in tokens unknown",
                        "DOGE",
                        "no final head");
    }

    @Test
    void aTokenHasItsOwnDecimalsAndNoVault() {
        String text = FeesCommand.text(JsonMapper.shared().readTree("""
                {"assets": {"DAI": {
                  "decimals": 18, "lockedOn": "Ethereum",
                  "schedule": {"minimumMove": "25000000000000000000", "destinations": ["Ethereum", "Harmony"]},
                  "gateways": {"Ethereum": {"mintFee": 0, "burnFee": 0}, "Harmony": {"mintFee": 15, "burnFee": 10}}}}}
                """));
        assertThat(text.replaceAll("\\s+", " "))
                .startsWith(
                        "DAI, locked on Ethereum In force Moves between hosts to Ethereum, Harmony Least move 25.000000000000000000 On Ethereum, nothing to lock or to release On Harmony, 15 basis points");
    }
}
