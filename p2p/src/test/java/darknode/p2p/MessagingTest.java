package darknode.p2p;

import static darknode.p2p.Loopback.REQUESTS;
import static darknode.p2p.Loopback.SIGNING;
import static darknode.p2p.Loopback.await;
import static darknode.p2p.Loopback.awaitLink;
import static darknode.p2p.Loopback.inbox;
import static darknode.p2p.Loopback.members;
import static darknode.p2p.Loopback.node;
import static darknode.p2p.Loopback.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.SteppedClock;
import darknode.base.curve.PublicKey;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MessagingTest {
    private static final Bytes HELLO = Bytes.utf8("hello");

    @RegisterExtension
    final Loopback loopback = new Loopback();

    @Test
    void aMessageSentBeforeThereIsALinkArrivesWithItsSender() throws IOException {
        PeerNetwork first = loopback.start(node(0));
        PeerNetwork second = loopback.start(node(1));
        CompletableFuture<Map.Entry<PublicKey, Bytes>> received = new CompletableFuture<>();
        first.subscribe(SIGNING, (sender, message) -> {
            received.complete(Map.entry(sender, message));
            return Receiver.DONE;
        });

        CompletionStage<SendResult> result = second.send(first.key(), SIGNING, HELLO);
        second.setMembers(members(first));

        assertThat(resultOf(result)).isEqualTo(SendResult.SENT);
        assertThat(resultOf(received)).isEqualTo(Map.entry(second.key(), HELLO));
    }

    @Test
    void severalReceiversSubscribeAndOneThatFailsOrLeavesHarmsNoOther() throws IOException {
        PeerNetwork first = loopback.start(node(0));
        PeerNetwork second = loopback.start(node(1, first));
        AtomicInteger failures = new AtomicInteger();
        Subscription failing = first.subscribe(SIGNING, (_, _) -> {
            throw new IllegalStateException("failure " + failures.incrementAndGet());
        });
        Queue<Bytes> one = inbox(first, SIGNING);
        Queue<Bytes> other = inbox(first, SIGNING);

        second.send(first.key(), SIGNING, HELLO);
        await().until(() -> other.size() == 1);
        failing.close();
        second.send(first.key(), SIGNING, Bytes.EMPTY);
        await().until(() -> other.size() == 2);

        assertThat(one).containsExactly(HELLO, Bytes.EMPTY);
        assertThat(failures).hasValue(1);
    }

    @Test
    void oneTimeoutCoversDiallingAndWaitingToSend() throws IOException {
        SteppedClock clock = new SteppedClock();
        Duration timeout = Duration.ofSeconds(15);
        PeerNetwork deaf = loopback.start(node(0));
        PeerNetwork sender =
                loopback.start(node(1, deaf).clock(clock).limits(Loopback.PATIENT.with(Limit.SEND_TIMEOUT, timeout)));
        awaitLink(deaf, sender);
        CompletionStage<SendResult> undialled = sender.send(Keys.key(2), SIGNING, HELLO);
        CompletionStage<SendResult> unheard = sender.send(deaf.key(), SIGNING, HELLO);
        clock.advance(Duration.ofSeconds(1));
        CompletionStage<SendResult> later = sender.send(deaf.key(), SIGNING, Bytes.EMPTY);

        clock.advance(timeout.minusSeconds(1));

        assertThat(resultOf(undialled)).isEqualTo(SendResult.TIMED_OUT);
        assertThat(resultOf(unheard)).isEqualTo(SendResult.TIMED_OUT);
        Queue<Bytes> inbox = inbox(deaf, SIGNING);
        assertThat(resultOf(later)).isEqualTo(SendResult.SENT);
        await().untilAsserted(() -> assertThat(inbox).containsExactly(Bytes.EMPTY));
    }

    @Test
    void anHonestMemberAtFullLoadIsHeldBackAndNeverBanned() throws IOException {
        PeerNetwork receiver = loopback.start(node(0));
        PeerNetwork sender = loopback.start(node(1, receiver));
        CompletableFuture<Void> stall = new CompletableFuture<>();
        List<Bytes> received = Collections.synchronizedList(new ArrayList<>());
        receiver.subscribe(SIGNING, (_, message) -> {
            received.add(message);
            return stall;
        });
        Queue<Bytes> requests = inbox(receiver, REQUESTS);
        int burst = (int) SIGNING.messages().burst();
        List<Bytes> sent = new ArrayList<>();
        IntStream.range(0, burst + 2000).forEach(i -> sent.add(Bytes.utf8("message " + i)));
        sent.addAll(Collections.nCopies(3, Bytes.of(new byte[SIGNING.maxSize()])));

        sent.forEach(message -> sender.send(receiver.key(), SIGNING, message));
        await().until(() -> received.size() >= burst);
        sender.send(receiver.key(), REQUESTS, HELLO);
        await().until(() -> requests.size() == 1);
        assertThat(received.size()).isEqualTo(burst);
        stall.complete(null);

        await().until(() -> received.size() == sent.size());
        assertThat(received.equals(sent)).as("all arrived, in order").isTrue();
        assertThat(receiver.bans()).isEmpty();
        assertThat(sender.bans()).isEmpty();
    }

    @Test
    void aFrozenPeerAndADeadOneDelayNobodyElse() throws IOException {
        PeerNetwork frozen = loopback.start(node(0));
        PeerNetwork healthy = loopback.start(node(1));
        PeerNetwork sender = loopback.start(node(2, frozen, healthy));
        CompletableFuture<Void> thaw = new CompletableFuture<>();
        AtomicInteger taken = new AtomicInteger();
        frozen.subscribe(SIGNING, (_, _) -> {
            taken.incrementAndGet();
            thaw.join();
            return Receiver.DONE;
        });
        loopback.closeLater(() -> thaw.complete(null));
        Queue<Bytes> inbox = inbox(healthy, SIGNING);
        Bytes large = Bytes.of(new byte[1 << 20]);

        for (PublicKey stuck : List.of(frozen.key(), Keys.key(3))) {
            List<CompletionStage<SendResult>> results = Stream.generate(() -> sender.send(stuck, SIGNING, large))
                    .limit(50)
                    .toList();
            assertThat(results).anyMatch(result -> result.toCompletableFuture().getNow(null) == SendResult.QUEUE_FULL);
        }
        await().until(() -> taken.get() == 1);
        sender.send(healthy.key(), SIGNING, HELLO);

        await().untilAsserted(() -> assertThat(inbox).containsExactly(HELLO));
        assertThat(taken).hasValue(1);
    }

    @Test
    void signingTrafficOvertakesQueuedBulkTraffic() throws IOException {
        Protocol bulk = Protocol.numbered(3).withPriority(Priority.BULK);
        Protocol signing = Protocol.numbered(4).withPriority(Priority.URGENT);
        PeerNetwork receiver = loopback.start(node(0).protocol(bulk).protocol(signing));
        PeerNetwork sender = loopback.start(node(1).protocol(bulk).protocol(signing));
        Queue<Protocol> arrivals = new ConcurrentLinkedQueue<>();
        for (Protocol protocol : List.of(bulk, signing)) {
            receiver.subscribe(protocol, (_, _) -> {
                arrivals.add(protocol);
                return Receiver.DONE;
            });
        }

        Stream.of(bulk, bulk, bulk, signing).forEach(protocol -> sender.send(receiver.key(), protocol, HELLO));
        sender.setMembers(members(receiver));

        await().untilAsserted(() -> assertThat(arrivals).containsExactly(signing, bulk, bulk, bulk));
    }

    @Test
    void anObserverUsesOpenProtocolsOnlyUntilItBecomesAMember() throws IOException {
        PeerNetwork member = loopback.start(node(0));
        PeerNetwork observer = loopback.start(node(7, member));
        Queue<Bytes> signing = inbox(member, SIGNING);
        Queue<Bytes> requests = inbox(member, REQUESTS);
        Queue<Bytes> replies = inbox(observer, REQUESTS);

        CompletionStage<SendResult> early = observer.send(member.key(), SIGNING, HELLO);
        observer.send(member.key(), REQUESTS, HELLO);
        await().until(() -> requests.size() == 1);
        member.send(observer.key(), REQUESTS, HELLO);
        await().until(() -> replies.size() == 1);

        assertThat(early.toCompletableFuture()).isNotDone();
        assertThat(resultOf(member.send(observer.key(), SIGNING, HELLO))).isEqualTo(SendResult.REFUSED);
        member.setMembers(List.of(Member.of(member.key()), Member.of(observer.key())));
        await().untilAsserted(() -> assertThat(signing).containsExactly(HELLO));
    }

    @Test
    void aFormerMemberIsNeitherHeardNorBanned() throws IOException {
        PeerNetwork member = loopback.start(node(0));
        PeerNetwork former = loopback.start(node(1, member));
        Queue<Bytes> signing = inbox(member, SIGNING);
        Queue<Bytes> requests = inbox(member, REQUESTS);
        former.send(member.key(), SIGNING, HELLO);
        await().until(() -> signing.size() == 1);

        member.setMembers(List.of(Member.of(member.key())));
        await().until(() -> !member.connectedPeers().getFirst().member());
        assertThat(resultOf(former.send(member.key(), SIGNING, HELLO))).isEqualTo(SendResult.SENT);
        former.send(member.key(), REQUESTS, HELLO);

        await().until(() -> requests.size() == 1);
        assertThat(signing).hasSize(1);
        assertThat(member.bans()).isEmpty();
    }

    @Test
    void aMessageThatCannotBeSentSaysWhy() throws IOException {
        PeerNetwork strict = loopback.start(PeerNetwork.builder(Keys.identity(0), Loopback.NETWORK, Loopback.VERSION)
                .members(members())
                .limits(Loopback.PATIENT)
                .protocol(REQUESTS.withMaxSize(4)));
        PeerNetwork sender = loopback.start(node(1, strict));

        assertThat(resultOf(sender.send(strict.key(), REQUESTS, HELLO))).isEqualTo(SendResult.REFUSED);
        assertThat(resultOf(sender.send(strict.key(), SIGNING, HELLO))).isEqualTo(SendResult.REFUSED);
        assertThat(resultOf(sender.send(Keys.key(9), REQUESTS, HELLO))).isEqualTo(SendResult.UNKNOWN_PEER);
        assertThatThrownBy(() -> sender.send(strict.key(), Protocol.numbered(9), HELLO))
                .hasMessageContaining("protocol 9");
        CompletionStage<SendResult> waiting = sender.send(Keys.key(2), REQUESTS, HELLO);
        sender.close();
        assertThat(resultOf(waiting)).isEqualTo(SendResult.CLOSED);
        assertThat(resultOf(sender.send(strict.key(), REQUESTS, HELLO))).isEqualTo(SendResult.CLOSED);
    }
}
