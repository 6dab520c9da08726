package darknode.p2p.bench;

import darknode.base.Bytes;
import darknode.p2p.transport.Tls;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The yardstick: Netty and the same TLS, with no frames, no copies of its own and no limits. */
final class BareEcho implements Echo {
    private final EventLoopGroup serverThread = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    private final EventLoopGroup clientThread = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    private final byte[] message;
    private final Channel client;
    private volatile Exchange exchange = new Exchange(0);

    BareEcho(Bytes message) throws IOException {
        this.message = message.toArray();
        Tls tls = new Tls(Runnable::run);
        Channel server = new ServerBootstrap()
                .group(serverThread)
                .channel(NioServerSocketChannel.class)
                .childHandler(pipeline(tls::listener, new Returner()))
                .bind(InetAddress.getLoopbackAddress(), 0)
                .syncUninterruptibly()
                .channel();
        client = new Bootstrap()
                .group(clientThread)
                .channel(NioSocketChannel.class)
                .handler(pipeline(allocator -> tls.dialler(allocator, Optional.empty()), new Counter()))
                .connect(server.localAddress())
                .syncUninterruptibly()
                .channel();
    }

    @Override
    public CompletableFuture<Void> exchange(int messages) {
        Exchange next = new Exchange(messages);
        exchange = next;
        client.eventLoop().execute(() -> {
            IntStream.range(0, next.firstWindow()).forEach(_ -> send());
            client.flush();
        });
        return next.done;
    }

    @Override
    public void close() {
        for (EventLoopGroup thread : List.of(clientThread, serverThread)) {
            thread.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
        }
    }

    private void send() {
        var _ = client.write(Unpooled.wrappedBuffer(message));
    }

    private static ChannelInitializer<Channel> pipeline(
            Function<ByteBufAllocator, ChannelHandler> tls, ChannelHandler last) {
        return new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel channel) {
                channel.pipeline().addLast(tls.apply(channel.alloc()), last);
            }
        };
    }

    private static final class Returner extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object bytes) {
            var _ = context.write(bytes);
        }

        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            context.flush();
        }
    }

    private final class Counter extends SimpleChannelInboundHandler<ByteBuf> {
        private int partial;

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
            for (partial += bytes.readableBytes(); partial >= message.length; partial -= message.length) {
                if (exchange.returned()) {
                    send();
                }
            }
        }

        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            context.flush();
        }
    }
}
