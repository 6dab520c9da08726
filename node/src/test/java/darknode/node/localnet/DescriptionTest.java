package darknode.node.localnet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class DescriptionTest {
    @Test
    void theFileHasTheLinksAndIsReadBack(@TempDir Path folder) throws IOException {
        Description.Node node = new Description.Node(
                "02ab", URI.create("http://127.0.0.1:1"), "127.0.0.1:2", "127.0.0.1:3", "node0/darknode.toml", 7);
        Description description =
                new Description(Description.VERSION, "02cd", "0x", false, List.of(node), Map.of(), Map.of(), Map.of());
        Path file = folder.resolve("localnet.json");

        description.write(file);

        JsonNode json = JsonMapper.shared().readTree(file);
        assertThat(json.get("app").asString()).isEqualTo("http://127.0.0.1:1/app/");
        assertThat(json.at("/nodes/0/console").asString()).isEqualTo("http://127.0.0.1:3/console/");
        assertThat(Description.read(file)).isEqualTo(description);
    }
}
