package darknode.node.http;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.node.runtime.Refusal;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.net.HttpURLConnection;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A request's failure, as an RFC 9457 document. */
public record Problem(String type, String title, int status, String detail, Optional<String> field) {
    public static final int TOO_MANY_REQUESTS = 429;

    private static final Logger LOG = LoggerFactory.getLogger(Problem.class);

    /** What was asked for does not exist, as far as this node knows. */
    public static final class NotFound extends RuntimeException {
        public NotFound(String message) {
            super(message);
        }
    }

    /** A client has used up a quota. */
    public static final class TooMany extends RuntimeException {
        public TooMany(String message) {
            super(message);
        }
    }

    public static Problem of(int status, String detail) {
        return of(status, detail, Optional.empty());
    }

    /** Words whatever a handler failed with. Only messages that were written for clients reach them. */
    public static Problem of(Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        return switch (failure) {
            case CompletionException wrapper when wrapper.getCause() != null -> of(wrapper.getCause());
            case FieldException wrong ->
                of(
                        HttpURLConnection.HTTP_BAD_REQUEST,
                        message,
                        Optional.of(wrong.field()).filter(Predicate.not(String::isEmpty)));
            case DecodeException _ -> of(HttpURLConnection.HTTP_BAD_REQUEST, message);
            case TooMany _ -> of(TOO_MANY_REQUESTS, message);
            case NotFound _ -> of(HttpURLConnection.HTTP_NOT_FOUND, message);
            case Refusal refusal ->
                of(
                        refusal.isTemporary() ? HttpURLConnection.HTTP_UNAVAILABLE : HttpURLConnection.HTTP_BAD_REQUEST,
                        message);
            case TimeoutException _ ->
                of(HttpURLConnection.HTTP_UNAVAILABLE, "the node is too busy to answer; try again");
            default -> {
                LOG.error("A request failed", failure);
                yield of(HttpURLConnection.HTTP_INTERNAL_ERROR, "internal error; the node's log has more");
            }
        };
    }

    /** A handler's whole answer to a request that it turns away. */
    public static CompletableFuture<Response> refuse(int status, String detail) {
        return CompletableFuture.completedFuture(of(status, detail).toResponse());
    }

    public Response toResponse() {
        Response response = Response.of(status, "application/problem+json", Bytes.utf8(Json.write(this)));
        boolean passing = status == TOO_MANY_REQUESTS || status == HttpURLConnection.HTTP_UNAVAILABLE;
        return passing ? response.with("retry-after", "1") : response;
    }

    private static Problem of(int status, String detail, Optional<String> field) {
        return new Problem("about:blank", HttpResponseStatus.valueOf(status).reasonPhrase(), status, detail, field);
    }
}
