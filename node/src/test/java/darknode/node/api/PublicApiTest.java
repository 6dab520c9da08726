package darknode.node.api;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.node.config.Samples;
import darknode.node.http.Cors;
import darknode.node.http.Request;
import darknode.node.http.Router;
import darknode.node.index.Catalogue;
import darknode.node.index.TransferIndex;
import darknode.node.store.MemoryStore;
import darknode.node.table.Database;
import java.net.InetAddress;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class PublicApiTest {
    private final Router routes = PublicApi.routes(
            null,
            new TransferIndex(new Database(new MemoryStore()), new Catalogue(Samples.manifest())),
            null,
            InstantSource.system());

    @Test
    void theOpenApiDocumentListsExactlyTheRestRoutes() {
        JsonNode document = JsonMapper.shared()
                .readTree(routes.answer(request("GET", "/v1/openapi.json", ""))
                        .join()
                        .body()
                        .toArray());

        assertThat(document.get("paths")
                        .propertyStream()
                        .flatMap(path -> path.getValue().propertyNames().stream()
                                .map(method -> method.toUpperCase(Locale.ROOT) + " " + path.getKey())))
                .containsExactlyInAnyOrderElementsOf(routes.describe().stream()
                        .filter(route -> route.contains(" /v1/"))
                        .toList());
    }

    @Test
    void onlyTheConfiguredSitesMayReadAnswersAndRefusals() {
        Cors cors = new Cors(List.of("https://app.example.org"), routes);

        assertThat(cors.answer(request("OPTIONS", "/v1/gateways", "https://app.example.org"))
                        .join()
                        .headers())
                .containsEntry("access-control-allow-methods", "GET, POST");
        assertThat(cors.answer(request("GET", "/nothing", "https://app.example.org"))
                        .join()
                        .headers())
                .containsEntry("access-control-allow-origin", "https://app.example.org");
        assertThat(cors.answer(request("GET", "/v1/openapi.json", "https://app.example.org.evil.test"))
                        .join()
                        .headers())
                .doesNotContainKey("access-control-allow-origin");
    }

    private static Request request(String method, String path, String origin) {
        return new Request(
                InetAddress.getLoopbackAddress(), method, path, Map.of("origin", origin), Map.of(), Bytes.EMPTY);
    }
}
