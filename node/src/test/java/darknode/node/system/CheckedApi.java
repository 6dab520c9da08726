package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import darknode.client.http.NodeClient;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A node's REST API, with every answer held against the OpenAPI document that the node serves. */
final class CheckedApi {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final URI url;
    private final JsonNode document;

    CheckedApi(NodeClient node) {
        url = node.url();
        document = node.get("/v1/openapi.json");
        // The document leaves room for later fields. Here, one that it lacks is a mistake.
        document.findParents("properties").forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
    }

    JsonNode get(String path) {
        return exchange("get", path, HttpRequest.newBuilder());
    }

    JsonNode post(String path, Object body) {
        return exchange(
                "post",
                path,
                HttpRequest.newBuilder()
                        .POST(HttpRequest.BodyPublishers.ofString(
                                JsonMapper.shared().writeValueAsString(body))));
    }

    /** The caller closes the stream. */
    Stream<JsonNode> events(String path, String schema) throws IOException, InterruptedException {
        HttpResponse<Stream<String>> response =
                HTTP.send(HttpRequest.newBuilder(url.resolve(path)).build(), HttpResponse.BodyHandlers.ofLines());
        assertThat(response.headers().firstValue("content-type")).contains("text/event-stream");
        return response.body()
                .filter(line -> line.startsWith("data: "))
                .map(line -> checked(line.substring(6), document.at("/components/schemas/" + schema)));
    }

    HttpResponse<String> send(String path, HttpRequest.Builder request) {
        return HTTP.sendAsync(request.uri(url.resolve(path)).build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    private JsonNode exchange(String method, String path, HttpRequest.Builder request) {
        HttpResponse<String> response = send(path, request);
        JsonNode operation = document.get("paths")
                .propertyStream()
                .filter(route -> path.matches(route.getKey().replaceAll("\\{\\w+}", "[^/?]+") + "(\\?.*)?"))
                .findFirst()
                .orElseThrow()
                .getValue()
                .required(method);
        JsonNode described = response.statusCode() == 200
                ? operation.at("/responses/200")
                : document.at("/components/responses/Problem");
        return checked(
                response.body(),
                described
                        .required("content")
                        .required(response.headers().firstValue("content-type").orElseThrow())
                        .required("schema"));
    }

    private JsonNode checked(String text, JsonNode schema) {
        JsonNode answer = JsonMapper.shared().readTree(text);
        ObjectNode whole = ((ObjectNode) schema.deepCopy()).set("components", document.get("components"));
        assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                        .getSchema(whole)
                        .validate(answer))
                .as(text)
                .isEmpty();
        return answer;
    }
}
