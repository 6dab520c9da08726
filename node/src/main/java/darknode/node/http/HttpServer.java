package darknode.node.http;

import darknode.node.config.HostPort;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerKeepAliveHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.time.InstantSource;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** One listener, on one thread. */
public final class HttpServer implements AutoCloseable {
    /** Eight times a transaction with the longest payload. */
    public static final int MAX_BODY_BYTES = 64 << 10;

    private final EventLoopGroup thread;
    private final Channel listener;

    private HttpServer(EventLoopGroup thread, Channel listener) {
        this.thread = thread;
        this.listener = listener;
    }

    /** The name is the configuration's section, for messages. */
    public static HttpServer start(String name, HostPort address, Handler handler, InstantSource clock)
            throws IOException {
        return start(name, name + ".listen", address, handler, clock);
    }

    /** For a listener whose address is set by another key than its section's {@code listen}. */
    public static HttpServer start(String name, String key, HostPort address, Handler handler, InstantSource clock)
            throws IOException {
        EventLoopGroup thread =
                new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory(name, true), NioIoHandler.newFactory());
        ChannelFuture bound = new ServerBootstrap()
                .group(thread)
                .channel(NioServerSocketChannel.class)
                .childHandler(pipeline(handler, new Clients(clock)))
                .bind(address.resolve())
                .awaitUninterruptibly();
        HttpServer server = new HttpServer(thread, bound.channel());
        if (!bound.isSuccess()) {
            server.close();
            String reason = Objects.requireNonNullElse(bound.cause().getMessage(), "the host is unknown");
            throw new IOException(
                    "cannot listen on %s: %s. Free that port, or change %s.".formatted(address, reason, key),
                    bound.cause());
        }
        return server;
    }

    @Override
    public void close() {
        listener.close().awaitUninterruptibly();
        thread.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    private static ChannelInitializer<SocketChannel> pipeline(Handler handler, Clients clients) {
        return new ChannelInitializer<>() {
            @Override
            protected void initChannel(SocketChannel channel) {
                channel.pipeline()
                        .addLast(
                                new HttpServerCodec(),
                                new HttpServerKeepAliveHandler(),
                                new BodyLimit(),
                                new Exchange(
                                        handler,
                                        clients,
                                        channel.remoteAddress().getAddress()));
            }
        };
    }
}
