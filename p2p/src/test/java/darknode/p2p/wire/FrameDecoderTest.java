package darknode.p2p.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Encoder;
import darknode.base.Fuzz;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameDecoderTest {
    private static final int LARGEST = 300;

    @Test
    void framesComeBackHoweverTheStreamIsCut() {
        for (int seed = 0; seed < 100; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            List<Frame> frames = frames(random);

            assertThat(decode(encode(frames), random)).as("seed %d", seed).isEqualTo(new Outcome(frames, false));
        }
    }

    @Test
    void aDamagedStreamGivesTheFramesBeforeTheFirstBadHeaderAndNothingAfterIt() {
        int refused = 0;
        for (int seed = 0; seed < 400; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            Bytes damaged = Fuzz.damage(encode(frames(random)), random);

            Outcome outcome = decode(damaged, random);

            assertThat(outcome).as("seed %d", seed).isEqualTo(reference(damaged));
            refused += outcome.refused() ? 1 : 0;
        }
        assertThat(refused).isBetween(40, 360);
    }

    @ParameterizedTest
    @ValueSource(strings = {"010000012d", "0103ffffff", "017fffffff", "01ffffffff", "0000000801", "0900000000"})
    void aLengthIsCheckedBeforeAnyAllocation(String header) {
        UnpooledByteBufAllocator allocator = new UnpooledByteBufAllocator(false);
        EmbeddedChannel channel = channel();
        channel.config().setAllocator(allocator);

        assertThatThrownBy(() -> channel.writeInbound(
                        Unpooled.wrappedBuffer(Bytes.fromHex(header).toArray())))
                .hasMessageContaining("over the limit");
        channel.writeInbound(Unpooled.wrappedBuffer(new byte[1000]));

        assertThat(allocator.metric().usedHeapMemory() + allocator.metric().usedDirectMemory())
                .isZero();
        assertThat(channel.finish()).isFalse();
    }

    private record Outcome(List<Frame> frames, boolean refused) {}

    private static int limitOf(int protocol) {
        return protocol <= 3 ? LARGEST : FrameDecoder.FORBIDDEN;
    }

    private static EmbeddedChannel channel() {
        FrameDecoder decoder = new FrameDecoder();
        decoder.allow(FrameDecoderTest::limitOf);
        return new EmbeddedChannel(decoder);
    }

    private static List<Frame> frames(RandomGenerator random) {
        return Stream.generate(() -> {
                    byte[] payload = new byte[random.nextInt(8) == 0 ? LARGEST : random.nextInt(12)];
                    random.nextBytes(payload);
                    return new Frame(random.nextInt(4), Bytes.of(payload));
                })
                .limit(random.nextInt(1, 6))
                .toList();
    }

    private static Bytes encode(List<Frame> frames) {
        Encoder stream = new Encoder();
        for (Frame frame : frames) {
            ByteBuf encoded = frame.encode(ByteBufAllocator.DEFAULT);
            stream.raw(Bytes.of(ByteBufUtil.getBytes(encoded)));
            encoded.release();
        }
        return stream.toBytes();
    }

    private static Outcome decode(Bytes stream, RandomGenerator random) {
        EmbeddedChannel channel = channel();
        boolean refused = false;
        for (int start = 0; start < stream.size(); ) {
            int end = Math.min(stream.size(), start + 1 + random.nextInt(random.nextBoolean() ? 6 : 200));
            ByteBuf piece = random.nextBoolean()
                    ? channel.alloc().heapBuffer()
                    : channel.alloc().directBuffer();
            try {
                channel.writeInbound(piece.writeBytes(stream.slice(start, end).toArray()));
            } catch (DecoderException e) {
                assertThat(e).hasCauseInstanceOf(DecodeException.class);
                refused = true;
            }
            start = end;
        }
        channel.finish();
        return new Outcome(
                channel.inboundMessages().stream().map(Frame.class::cast).toList(), refused);
    }

    /** The format read plainly, from a whole stream. */
    private static Outcome reference(Bytes stream) {
        List<Frame> frames = new ArrayList<>();
        ByteBuffer in = stream.asBuffer();
        while (in.remaining() >= Frame.HEADER_SIZE) {
            int protocol = Byte.toUnsignedInt(in.get());
            long size = Integer.toUnsignedLong(in.getInt());
            if (size > (protocol == Control.PROTOCOL ? Control.MAX_SIZE : limitOf(protocol))) {
                return new Outcome(frames, true);
            }
            if (size > in.remaining()) {
                break;
            }
            byte[] payload = new byte[(int) size];
            in.get(payload);
            frames.add(new Frame(protocol, Bytes.of(payload)));
        }
        return new Outcome(frames, false);
    }

    @Test
    void aFrameThatArrivesAByteAtATimeIsHeldInFewPieces() {
        ByteBuf all = Unpooled.EMPTY_BUFFER;
        for (int i = 0; i < 5000; i++) {
            all = FrameDecoder.gather(
                    ByteBufAllocator.DEFAULT, all, Unpooled.buffer().writeByte(i));
        }
        assertThat(all.nioBufferCount()).isLessThan(25);
        assertThat(all.getByte(4999)).isEqualTo((byte) 4999);
        all.release();
    }
}
