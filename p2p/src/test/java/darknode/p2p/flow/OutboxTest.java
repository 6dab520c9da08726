package darknode.p2p.flow;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.p2p.Priority;
import darknode.p2p.Protocol;
import darknode.p2p.SendResult;
import darknode.p2p.wire.Control.Credit;
import darknode.p2p.wire.Frame;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OutboxTest {
    private static final Protocol BULK =
            Protocol.numbered(1).withPriority(Priority.BULK).withMaxSize(500).withQueueBytes(1000);
    private static final Protocol SIGNING = Protocol.numbered(2).withPriority(Priority.URGENT);

    private final Outbox outbox = new Outbox(List.of(BULK, SIGNING));

    @Test
    void signingGoesBeforeBulkAndEachKeepsItsOrder() {
        List.of(add(BULK, 1), add(SIGNING, 2), add(BULK, 3), add(SIGNING, 4))
                .forEach(result -> assertThat(result).isNotDone());
        outbox.credit(new Credit(1, 10, 100));
        outbox.credit(new Credit(2, 10, 100));

        assertThat(drain()).containsExactly(2, 4, 1, 3);
    }

    @Test
    void aFullQueueRefusesUntilItDrainsAndLeavesOtherProtocolsAlone() {
        assertThat(add(BULK, 500)).isNotDone();
        assertThat(add(BULK, 500)).isCompletedWithValue(SendResult.QUEUE_FULL);
        assertThat(add(SIGNING, 500)).isNotDone();

        outbox.credit(new Credit(1, 1, 499));
        assertThat(drain()).isEmpty();
        outbox.credit(new Credit(1, 0, 1));
        assertThat(drain()).containsExactly(500);
        assertThat(add(BULK, 500)).isNotDone();
    }

    @Test
    void emptyMessagesAreBoundedToo() {
        assertThat(Stream.generate(() -> add(BULK, 0)).limit(20).toList().getLast())
                .isCompletedWithValue(SendResult.QUEUE_FULL);
    }

    @Test
    void aCancelledMessageIsNeverSent() {
        add(BULK, 1).cancel(false);
        assertThat(add(BULK, 2)).isNotDone();
        outbox.credit(new Credit(1, 10, 100));

        assertThat(drain()).containsExactly(2);
    }

    @Test
    void messagesOutlastALinkButItsCreditDoesNot() {
        CompletableFuture<SendResult> result = add(BULK, 1);
        outbox.credit(new Credit(1, 10, 100));

        outbox.unlinked();

        assertThat(drain()).isEmpty();
        assertThat(outbox.expire(999)).isFalse();
        assertThat(outbox.expire(1000)).isTrue();
        assertThat(result).isCompletedWithValue(SendResult.TIMED_OUT);
    }

    private CompletableFuture<SendResult> add(Protocol protocol, int size) {
        return outbox.add(new Frame(protocol.number(), Bytes.of(new byte[size])), 1000);
    }

    private List<Integer> drain() {
        return Stream.generate(outbox::next)
                .takeWhile(Optional::isPresent)
                .map(letter -> letter.orElseThrow().size())
                .toList();
    }
}
