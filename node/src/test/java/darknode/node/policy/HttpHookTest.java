package darknode.node.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.bridge.policy.Decision;
import darknode.bridge.policy.Proposal;
import darknode.infra.Ports;
import darknode.node.config.HostPort;
import darknode.node.http.HttpServer;
import darknode.node.http.Request;
import darknode.node.http.Response;
import java.io.IOException;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpHookTest {
    private static final Proposal TRANSFER = new Proposal(
            Bytes32.ZERO, Proposal.Kind.MINT, "BTC", "Ethereum", Amount.of(5), Bytes32.ZERO, "a", "b", Bytes.EMPTY);

    private final HostPort address = HostPort.loopback(Ports.free());
    private final HttpHook hook = new HttpHook(address.url());

    @Test
    void postsTheTransferAndReadsTheDecision() throws IOException {
        try (HttpServer _ = serve(request -> Response.json(Map.of(
                "decision",
                "review",
                "reason",
                request.json().get("kind").text() + request.json().get("amount").text())))) {
            assertThat(hook.decide(TRANSFER)).isEqualTo(Decision.review("mint5"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            500 | {"decision": "approve"} | status 500
            302 | {"decision": "approve"} | status 302
            200 | {"decision": "yes"}     | approve, review or deny
            200 | {}                      | it is missing
            200 | approve                 | not valid JSON
            """)
    void anythingElseDecidesNothing(int status, String body, String reason) throws IOException {
        try (HttpServer _ = serve(_ -> Response.text(status, body))) {
            assertThatThrownBy(() -> hook.decide(TRANSFER)).hasMessageContaining(reason);
        }
    }

    @Test
    void nobodyListeningDecidesNothing() {
        assertThatThrownBy(() -> hook.decide(TRANSFER)).hasMessageContaining("did not answer");
    }

    private HttpServer serve(Function<Request, Response> answer) throws IOException {
        return HttpServer.start(
                "hook",
                address,
                request -> CompletableFuture.completedFuture(answer.apply(request)),
                InstantSource.system());
    }
}
