package darknode.p2p.wire;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Fuzz;
import darknode.p2p.Keys;
import darknode.p2p.Protocol;
import darknode.p2p.Version;
import darknode.p2p.wire.Control.Accept;
import darknode.p2p.wire.Control.Credit;
import darknode.p2p.wire.Control.Hello;
import darknode.p2p.wire.Control.Ping;
import darknode.p2p.wire.Control.Refusal;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ControlTest {
    private static final Bytes SESSION = Bytes.utf8("session");
    private static final Hello HELLO = hello(Map.of(1, 4 << 20, 240, 100));
    private static final Notice NOTICE = new Notice(Keys.key(1), Duration.ofSeconds(48));

    @Test
    void anyBytesGiveAHandshakeMessageOrAClearError() {
        Stream.of(
                        HELLO,
                        new Accept(),
                        new Refusal("no room", Duration.ofSeconds(10)),
                        new Credit(1, 2000, 1 << 20),
                        new Ping())
                .forEach(message -> Fuzz.<Control>codec(message, Control::encode, Control::decode));
        Fuzz.codec(NOTICE, Notice::encode, Notice::decode);
    }

    @Test
    void aHelloIsProvenOnlyForItsSessionAndSide() {
        assertThat(HELLO.isProven(SESSION, true)).isTrue();
        assertThat(HELLO.isProven(SESSION, false)).isFalse();
        assertThat(HELLO.isProven(Bytes.utf8("another"), true)).isFalse();
    }

    @Test
    void noDamagedHelloProvesAnythingElse() {
        Fuzz.decoder(HELLO.encode(), bytes -> {
            Control message = Control.decode(bytes);
            if (message instanceof Hello hello && hello.isProven(SESSION, true)) {
                assertThat(hello.introduction()).isEqualTo(HELLO.introduction());
            }
            return message;
        });
    }

    @Test
    void theLargestHelloAndRefusalFitInAControlFrame() {
        Hello hello = hello(
                IntStream.rangeClosed(1, 255).boxed().collect(Collectors.toMap(i -> i, _ -> Protocol.LARGEST_MESSAGE)));
        Refusal refusal = new Refusal("€".repeat(5000), Duration.ofDays(1000));

        for (Control message : List.of(hello, refusal)) {
            assertThat(message.encode().size()).isLessThanOrEqualTo(Control.MAX_SIZE);
            assertThat(Control.decode(message.encode())).isEqualTo(message);
        }
    }

    @Test
    void aNoticeIsRecognisedByteByByte() {
        List<Notice> notices = new ArrayList<>();
        EmbeddedChannel channel = new EmbeddedChannel(new NoticeDecoder(notices::add));

        for (byte next : NOTICE.encode().toArray()) {
            channel.writeInbound(Unpooled.wrappedBuffer(new byte[] {next}));
        }

        assertThat(notices).containsExactly(NOTICE);
        assertThat(channel.finish()).isFalse();
    }

    private static Hello hello(Map<Integer, Integer> sizes) {
        Introduction introduction = new Introduction(
                Introduction.PEER_LAYER, new Version(1, 2, 3), Bytes32.ZERO, Keys.key(1), -5, 30_000, sizes);
        return Hello.sign(introduction, Keys.identity(1), SESSION, true);
    }
}
