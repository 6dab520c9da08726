package darknode.node.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Scalar;
import darknode.node.exchange.Channel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FairInboxTest {
    @Test
    void aPeerThatSendsMuchDelaysAnotherByOneMessage() {
        Deque<Runnable> loop = new ArrayDeque<>();
        List<String> handled = new ArrayList<>();
        FairInbox inbox = new FairInbox((_, _, message) ->
                CompletableFuture.supplyAsync(() -> handled.add(message.asText().orElseThrow()), loop::add));
        PublicKey loud = Point.G.toPublicKey();
        PublicKey quiet = Point.base(Scalar.of(2)).toPublicKey();

        List<CompletableFuture<Boolean>> results = Stream.of("loud 1", "loud 2", "loud 3", "quiet")
                .map(text -> inbox.receive(text.equals("quiet") ? quiet : loud, Channel.SIGNING, Bytes.utf8(text)))
                .toList();
        while (!loop.isEmpty()) {
            loop.remove().run();
        }

        assertThat(handled).containsExactly("loud 1", "quiet", "loud 2", "loud 3");
        assertThat(results).allMatch(CompletableFuture::isDone);
    }
}
