package darknode.node.http;

import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpObjectAggregator;
import java.net.HttpURLConnection;

/** Gathers a request's body, and answers one that is too long before reading the rest. */
final class BodyLimit extends HttpObjectAggregator {
    BodyLimit() {
        super(HttpServer.MAX_BODY_BYTES);
    }

    // The connection stays open while the rest is discarded: closing it would hide the answer from a client that is
    // still sending. The exchange's deadline ends one that never stops.
    @Override
    protected void handleOversizedMessage(ChannelHandlerContext context, HttpMessage oversized) {
        Problem problem = Problem.of(
                HttpURLConnection.HTTP_ENTITY_TOO_LARGE, "a body has at most " + HttpServer.MAX_BODY_BYTES + " bytes");
        context.writeAndFlush(Exchange.encode(problem.toResponse()))
                .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
    }
}
