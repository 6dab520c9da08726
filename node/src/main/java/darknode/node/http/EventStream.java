package darknode.node.http;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.DefaultHttpContent;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Sends a feed's value whenever it changes. Each event is a whole state, so a client that reconnects misses nothing. */
@SuppressWarnings("FutureReturnValueIgnored") // A write that fails closes the connection, which is all there is to do.
final class EventStream {
    private static final Duration INTERVAL = Duration.ofMillis(500);
    // A comment now and then keeps proxies from closing the stream, and finds out that a client has gone.
    private static final int POLLS_PER_COMMENT = 20;
    // An hour. Clients reconnect by themselves, and one that has stopped reading gives up its place.
    private static final int MAX_POLLS = 7200;

    private final ChannelHandlerContext context;
    private final Supplier<CompletableFuture<String>> feed;
    private String last = "";
    private int polls;

    EventStream(ChannelHandlerContext context, Supplier<CompletableFuture<String>> feed) {
        this.context = context;
        this.feed = feed;
    }

    void poll() {
        if (!context.channel().isActive() || !context.channel().isWritable() || ++polls > MAX_POLLS) {
            context.close();
            return;
        }
        feed.get()
                .whenCompleteAsync(
                        (state, failure) -> {
                            if (failure == null) {
                                send(state);
                            } else {
                                context.close();
                            }
                        },
                        context.executor());
    }

    private void send(String state) {
        if (!state.equals(last)) {
            write("data: " + state + "\n\n");
        } else if (polls % POLLS_PER_COMMENT == 0) {
            write(":\n\n");
        }
        last = state;
        context.executor().schedule(this::poll, INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void write(String text) {
        context.writeAndFlush(new DefaultHttpContent(Unpooled.copiedBuffer(text, StandardCharsets.UTF_8)));
    }
}
