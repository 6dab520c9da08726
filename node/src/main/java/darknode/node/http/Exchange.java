package darknode.node.http;

import darknode.base.Bytes;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection. It answers one request at a time, and stops reading until that answer has left. */
@SuppressWarnings("FutureReturnValueIgnored") // A write that fails closes the connection, which is all there is to do.
final class Exchange extends SimpleChannelInboundHandler<FullHttpRequest> {
    private static final Logger LOG = LoggerFactory.getLogger(Exchange.class);
    // For a request to arrive and its answer to leave. It is longer than a gateway's wait for a quorum.
    private static final Duration DEADLINE = Duration.ofSeconds(30);

    // Requests that arrive together with the one being answered.
    private static final int MAX_PIPELINED = 32;

    private final Deque<Supplier<CompletableFuture<Response>>> waiting = new ArrayDeque<>();
    private final Handler handler;
    private final Clients clients;
    private final InetAddress source;
    private Future<?> deadline = CompletableFuture.completedFuture(null);
    private boolean entered;

    Exchange(Handler handler, Clients clients, InetAddress source) {
        this.handler = handler;
        this.clients = clients;
        this.source = source;
    }

    static HttpResponse encode(Response response) {
        HttpResponseStatus status = HttpResponseStatus.valueOf(response.status());
        HttpResponse encoded;
        if (response.feed().isPresent()) {
            encoded = new DefaultHttpResponse(HttpVersion.HTTP_1_1, status);
            HttpUtil.setTransferEncodingChunked(encoded, true);
        } else {
            encoded = new DefaultFullHttpResponse(
                    HttpVersion.HTTP_1_1,
                    status,
                    Unpooled.wrappedBuffer(response.body().toArray()));
            HttpUtil.setContentLength(encoded, response.body().size());
        }
        encoded.headers().set("x-content-type-options", "nosniff").set("cache-control", "no-store");
        response.headers().forEach(encoded.headers()::set);
        return encoded;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        entered = clients.enter(source);
        if (entered) {
            advance(context);
        } else {
            context.close();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        deadline.cancel(false);
        if (entered) {
            clients.leave(source);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        LOG.debug("A client's connection failed: {}", cause.toString());
        context.close();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        waiting.add(prepare(request));
        if (waiting.size() > MAX_PIPELINED) {
            context.close();
        } else if (waiting.size() == 1) {
            advance(context);
        }
    }

    private void advance(ChannelHandlerContext context) {
        restartDeadline(context);
        context.channel().config().setAutoRead(waiting.isEmpty());
        if (!waiting.isEmpty()) {
            waiting.element().get().thenAcceptAsync(response -> send(context, response), context.executor());
        }
    }

    private Supplier<CompletableFuture<Response>> prepare(FullHttpRequest request) {
        if (!clients.mayAsk(source)) {
            return () -> Problem.refuse(
                    Problem.TOO_MANY_REQUESTS,
                    "at most " + Clients.REQUESTS_PER_SECOND + " requests a second are served for one address");
        }
        if (request.decoderResult().isFailure()) {
            return () -> Problem.refuse(
                            HttpURLConnection.HTTP_BAD_REQUEST, "this is not HTTP, or its line or headers are too long")
                    .thenApply(response -> response.with("connection", "close"));
        }
        try {
            Request decoded = decode(request);
            return () -> handler.answer(decoded);
        } catch (IllegalArgumentException _) {
            return () -> Problem.refuse(HttpURLConnection.HTTP_BAD_REQUEST, "the URL has a broken percent escape");
        }
    }

    private void send(ChannelHandlerContext context, Response response) {
        context.writeAndFlush(encode(response)).addListener(written -> {
            if (!written.isSuccess()) {
                context.close();
            } else if (response.feed().isPresent()) {
                deadline.cancel(false);
                new EventStream(context, response.feed().get()).poll();
            } else {
                waiting.remove();
                advance(context);
            }
        });
    }

    private void restartDeadline(ChannelHandlerContext context) {
        deadline.cancel(false);
        deadline = context.executor().schedule(() -> context.close(), DEADLINE.toMillis(), TimeUnit.MILLISECONDS);
    }

    private Request decode(FullHttpRequest request) {
        QueryStringDecoder target = new QueryStringDecoder(request.uri());
        Map<String, String> headers = new HashMap<>();
        request.headers().forEach(header -> headers.put(header.getKey().toLowerCase(Locale.ROOT), header.getValue()));
        Map<String, String> parameters = new HashMap<>();
        target.parameters().forEach((name, values) -> parameters.put(name, values.getLast()));
        return new Request(
                source,
                request.method().name(),
                target.path(),
                headers,
                parameters,
                Bytes.of(ByteBufUtil.getBytes(request.content())));
    }
}
