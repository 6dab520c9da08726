package darknode.node.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes32;
import darknode.p2p.Limit;
import darknode.p2p.Limits;
import darknode.p2p.Rate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeerLimitsTest {
    @TempDir
    Path folder;

    @Test
    void readsEachKindOfLimitAndWritesItBack() throws IOException {
        NodeConfig config = read(
                "ban = \"2m\"\nban_growth = 2\nobservers = 0\nattempts_per_source = { per_second = 1, burst = 5 }");
        Limits limits = config.peers().limits();

        assertThat(limits.get(Limit.BAN)).isEqualTo(Duration.ofMinutes(2));
        assertThat(limits.get(Limit.BAN_GROWTH)).isEqualTo(2.0);
        assertThat(limits.get(Limit.OBSERVERS)).isZero();
        assertThat(limits.get(Limit.ATTEMPTS_PER_SOURCE)).isEqualTo(new Rate(1, 5));
        config.write(folder.resolve("copy.toml"));
        assertThat(NodeConfig.read(folder.resolve("copy.toml"))).isEqualTo(config);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bann = \"2m\" | did you mean ban?",
                "ban = 30 | such as \"30s\"",
                "ban_growth = 0.5 | is between 1.0 and",
                "ban_growth = nan | is between 1.0 and",
                "attempts_per_source = { burst = 5 } | per_second: missing"
            })
    void namesTheLineOfAMistake(String line, String advice) {
        assertThatThrownBy(() -> read(line))
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll(":3: p2p.limits.", advice);
    }

    private NodeConfig read(String limits) throws IOException {
        return NodeConfig.read(Files.writeString(
                folder.resolve("darknode.toml"),
                "manifest_hash = \"" + Bytes32.ZERO + "\"\n[p2p.limits]\n" + limits + "\n"));
    }
}
