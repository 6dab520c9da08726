package darknode.node.http;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.infra.Ports;
import darknode.node.config.HostPort;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PagesTest {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private static final HostPort ADDRESS = HostPort.loopback(Ports.free());
    private static final Handler API = _ -> CompletableFuture.completedFuture(Response.text(200, "the API"));

    private static HttpServer server;

    @BeforeAll
    static void start() throws IOException {
        Pages pages = new Pages("app", file -> Optional.of(Bytes.utf8("content of " + file)), API);
        server = HttpServer.start("api", ADDRESS, pages, InstantSource.system());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void servesAPageThatCanLoadOnlyItsOwnFiles() throws Exception {
        HttpResponse<String> page = get("/app/", "accept", "text/html");

        assertThat(page.body()).isEqualTo("content of index.html");
        assertThat(page.headers().firstValue("content-security-policy").orElseThrow())
                .contains("default-src 'none'", "frame-ancestors 'none'", "trusted-types 'none'")
                .doesNotContain("unsafe", "*", "data:", "http");
        assertThat(page.headers().firstValue("x-content-type-options")).contains("nosniff");
        assertThat(get("/app/main.js", "accept", "*/*").headers().firstValue("content-type"))
                .contains("text/javascript; charset=utf-8");
    }

    @Test
    void doesNotSendAFileThatTheBrowserHas() throws Exception {
        String tag = get("/app/main.js", "accept", "*/*")
                .headers()
                .firstValue("etag")
                .orElseThrow();
        HttpResponse<String> again = get("/app/main.js", "if-none-match", tag);

        assertThat(again.statusCode()).isEqualTo(304);
        assertThat(again.body()).isEmpty();
        assertThat(get("/app/main.css", "if-none-match", tag).body()).isEqualTo("content of main.css");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/app/other.js", "/app/../console/main.js", "/app/%2e%2e/app/main.js", "/app//main.js"})
    void servesNoOtherFile(String path) throws Exception {
        assertThat(get(path, "accept", "*/*").statusCode()).isEqualTo(404);
    }

    @Test
    void leadsOnlyBrowsersFromTheRootToThePage() throws Exception {
        assertThat(get("/", "accept", "text/html,*/*").headers().firstValue("location"))
                .contains("./app/");
        assertThat(get("/app", "accept", "*/*").headers().firstValue("location"))
                .contains("./app/");
        assertThat(get("/", "accept", "*/*").body()).isEqualTo("the API");
        assertThat(get("/apples", "accept", "text/html").body()).isEqualTo("the API");
    }

    private static HttpResponse<String> get(String path, String header, String value) throws Exception {
        return CLIENT.send(
                HttpRequest.newBuilder(URI.create("http://" + ADDRESS + path))
                        .header(header, value)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
