package darknode.node.policy;

import darknode.base.Bytes;
import darknode.bridge.policy.Decision;
import darknode.bridge.policy.Proposal;
import darknode.bridge.policy.TransferPolicy;
import darknode.chains.Endpoint;
import darknode.node.http.Json;
import darknode.node.http.JsonField;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** Asks an operator's own service. Anything but a well-formed answer in time is a failure, and so approves nothing. */
record HttpHook(URI url) implements TransferPolicy {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final int MAX_REPLY_BYTES = 16 << 10;
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    @Override
    public Decision decide(Proposal transfer) {
        HttpResponse<byte[]> reply = post(Map.of(
                "id",
                "0x" + transfer.id(),
                "kind",
                transfer.kind().name().toLowerCase(Locale.ROOT),
                "asset",
                transfer.asset(),
                "host",
                transfer.host(),
                "destination",
                transfer.destination(),
                "amount",
                transfer.amount(),
                "txid",
                transfer.txid(),
                "from",
                transfer.from(),
                "to",
                transfer.to(),
                "payload",
                "0x" + transfer.payload()));
        if (reply.statusCode() != HttpURLConnection.HTTP_OK) {
            throw new IllegalStateException("the hook answered with status " + reply.statusCode());
        }
        JsonField answer = new JsonField("", Json.parse(Bytes.of(reply.body())));
        String kind = answer.get("decision").text();
        answer.get("decision").require(kind.matches("approve|review|deny"), "approve, review or deny");
        return new Decision(
                Decision.Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
                answer.get("reason").optional(Function.identity()).orElse("the hook gave no reason"));
    }

    private HttpResponse<byte[]> post(Object body) {
        HttpRequest request = HttpRequest.newBuilder(url)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(body)))
                .build();
        Future<HttpResponse<byte[]>> reply = HTTP.sendAsync(
                request, HttpResponse.BodyHandlers.limiting(HttpResponse.BodyHandlers.ofByteArray(), MAX_REPLY_BYTES));
        try {
            return reply.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new IllegalStateException("the hook at " + Endpoint.of(url) + " did not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        } finally {
            reply.cancel(true);
        }
    }
}
