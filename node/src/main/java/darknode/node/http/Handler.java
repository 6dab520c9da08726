package darknode.node.http;

import java.util.concurrent.CompletableFuture;

/** Answers requests. It is called on the listener's thread and must not block; a failure becomes a {@link Problem}. */
@FunctionalInterface
public interface Handler {
    CompletableFuture<Response> handle(Request request);

    /** As {@link #handle}, but every failure has been turned into a response. */
    default CompletableFuture<Response> answer(Request request) {
        return CompletableFuture.completedFuture(request)
                .thenCompose(this::handle)
                .exceptionally(failure -> Problem.of(failure).toResponse());
    }
}
