package darknode.node.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.event.KeyValuePair;
import tools.jackson.databind.json.JsonMapper;

class LogLineTest {
    private final LoggingEvent event = new LoggingEvent(
            "",
            new LoggerContext().getLogger("darknode.Peers"),
            Level.WARN,
            "{} left",
            new IOException("a\nb"),
            new Object[] {"x\r\n\u001b[2J"});

    @BeforeEach
    void giveItAContext() {
        event.setMDCPropertyMap(Map.of());
    }

    @Test
    void keepsAnEventOnOneLine() {
        assertThat(new LogLine(() -> false, () -> false).doLayout(event))
                .hasLineCount(1)
                .contains("WARN  Peers: x", "\\u001b[2J left (java.io.IOException: a")
                .doesNotContain("\r", "\u001b");
    }

    @Test
    void showsStacksOnlyWhenDebugging() {
        assertThat(new LogLine(() -> true, () -> false).doLayout(event))
                .contains("    at darknode.node.cli.LogLineTest");
    }

    @Test
    void carriesATransfersIdInEitherFormat() {
        event.addKeyValuePair(new KeyValuePair("transfer", "0x12"));
        String json = new LogLine(() -> true, () -> true).doLayout(event);

        assertThat(new LogLine(() -> false, () -> false).doLayout(event)).endsWith(" transfer=0x12\n");
        assertThat(json).hasLineCount(1);
        assertThat(JsonMapper.shared().readTree(json).get("transfer").asString())
                .isEqualTo("0x12");
    }
}
