package darknode.p2p.gossip;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Fuzz;
import darknode.p2p.ContentStore.Verdict;
import darknode.p2p.Gossip;
import darknode.p2p.Limit;
import darknode.p2p.Limits;
import darknode.p2p.MemoryStore;
import darknode.p2p.gossip.GossipMessage.Announce;
import darknode.p2p.gossip.GossipMessage.Content;
import darknode.p2p.gossip.GossipMessage.Missing;
import darknode.p2p.gossip.GossipMessage.Pull;
import darknode.p2p.overlay.Mesh;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Gossip alone, without anti-entropy to cover for it. The first and the last node are linked only to the middle. */
class GossiperTest {
    private static final Bytes ITEM = Bytes.utf8("item");
    private static final Bytes32 ID = Gossip.idOf(ITEM);
    private static final Limits LIMITS = Limits.defaults()
            .with(Limit.PULLS_IN_FLIGHT, 4)
            .with(Limit.PULL_BACKLOG, 10)
            .with(Limit.VALIDATIONS, 2);

    private final Mesh mesh = new Mesh();
    private final GossipNode first = node(0);
    private final GossipNode middle = node(1);
    private final GossipNode last = node(2);

    @BeforeEach
    void link() {
        mesh.link(first.node(), middle.node());
        mesh.link(middle.node(), last.node());
    }

    @Test
    void anIdIsPushedTheContentPulledAndOnlyPassedOnOnceValid() {
        CompletableFuture<Verdict> verdict = new CompletableFuture<>();
        middle.store().judge = _ -> verdict;

        first.publish(ITEM);
        mesh.settle();
        assertThat(messages()).containsExactly(new Announce(ID), new Pull(ID), new Content(ITEM));
        last.send(middle, new Pull(ID));
        mesh.settle();
        assertThat(messages()).endsWith(new Missing(ID));

        verdict.complete(Verdict.ACCEPT);
        mesh.settle();
        assertThat(last.store().items).containsEntry(ID, ITEM);
    }

    @Test
    void invalidContentStopsAtTheFirstNodeAndItsSenderIsPunished() {
        middle.store().answer(Verdict.INVALID);

        first.publish(ITEM);
        mesh.settle();

        assertThat(middle.node().punished).isEqualTo(Map.of(first.key(), "it sent invalid content"));
        assertThat(mesh.log).noneMatch(sent -> sent.to().equals(last.key()));
    }

    @Test
    void aFailureOfOurOwnStoreBlamesNobodyAndTheItemIsLeftAloneForAWhile() {
        middle.store().judge = _ -> {
            throw new DecodeException("the database is damaged");
        };
        first.publish(ITEM);
        mesh.settle();
        middle.store().answer(Verdict.ACCEPT);

        first.publish(ITEM);
        mesh.settle();
        assertThat(middle.store().items).isEmpty();

        mesh.clock.advance(Duration.ofMinutes(5));
        first.publish(ITEM);
        mesh.settle();
        assertThat(middle.store().items).containsKey(ID);
        assertThat(middle.node().punished).isEmpty();
    }

    @Test
    void contentThatNobodyAskedForIsRefused() {
        first.send(middle, new Content(ITEM));
        mesh.settle();

        assertThat(middle.store().offers).hasValue(0);
        assertThat(middle.node().punished).containsOnlyKeys(first.key());
    }

    @Test
    void contentIsTakenOnlyFromThePeerThatWasAskedAndOnlyUnderItsId() {
        first.node().hung = true;
        first.send(middle, new Announce(ID));
        last.send(middle, new Content(ITEM));
        first.send(middle, new Content(Bytes.utf8("something else")));
        mesh.settle();

        assertThat(middle.store().offers).hasValue(0);
        assertThat(middle.node().punished).containsOnlyKeys(first.key(), last.key());
    }

    @Test
    void twoConcurrentPullsOfOneIdBothSucceedWithOneTransfer() {
        first.gossiper().inventory().add(first.store().put(ITEM));

        List<CompletionStage<Optional<Bytes>>> pulls =
                List.of(middle.gossiper().fetch(ID), middle.gossiper().fetch(ID));
        mesh.settle();

        pulls.forEach(pull -> assertThat(pull).isCompletedWithValue(Optional.of(ITEM)));
        assertThat(messages()).containsOnlyOnce(new Content(ITEM));
    }

    @Test
    void aCallerThatGivesUpLeavesTheOtherPullAlone() {
        first.gossiper().inventory().add(first.store().put(ITEM));
        CompletionStage<Optional<Bytes>> patient = middle.gossiper().fetch(ID);

        middle.gossiper().fetch(ID).toCompletableFuture().cancel(false);
        mesh.settle();

        assertThat(patient).isCompletedWithValue(Optional.of(ITEM));
    }

    @Test
    void aPullThatTimesOutTriesAnotherHolderAndTheLateAnswerIsNoOffence() {
        first.node().hung = true;
        first.publish(ITEM);
        last.publish(ITEM);

        mesh.run(Duration.ofMillis(4950));
        assertThat(middle.store().items).isEmpty();
        mesh.run(Duration.ofMillis(50));
        assertThat(middle.store().items).containsKey(ID);

        first.send(middle, new Content(ITEM));
        mesh.settle();
        assertThat(middle.node().punished).isEmpty();
        assertThat(middle.gossiper().traffic()).isEqualTo(new Gossip.Traffic(2, 1, 2, 1));
    }

    @Test
    void aHolderThatLeavesIsReplacedWithoutWaiting() {
        first.node().hung = true;
        first.publish(ITEM);
        last.publish(ITEM);
        mesh.settle();

        mesh.unlink(first.node(), middle.node());
        mesh.run(Duration.ofMillis(50));

        assertThat(middle.store().items).containsKey(ID);
    }

    @Test
    void aPeerThatAnnouncesWithoutEndFillsOnlyItsOwnBacklog() {
        first.node().hung = true;
        IntStream.range(0, 100).forEach(i -> first.publish(Bytes.utf8("never sent " + i)));
        last.publish(ITEM);
        mesh.settle();

        assertThat(middle.gossiper().backlog(first.key())).isEqualTo(10);
        assertThat(messages()).filteredOn(Pull.class::isInstance).hasSize(4 + 1);
        assertThat(middle.store().items).containsOnlyKeys(ID);
    }

    @Test
    void pullingPausesWhileTheApplicationIsBehind() {
        CompletableFuture<Verdict> verdict = new CompletableFuture<>();
        middle.store().judge = _ -> verdict;
        IntStream.range(0, 10).forEach(i -> first.publish(Bytes.utf8("item " + i)));

        mesh.run(Duration.ofSeconds(1));
        assertThat(middle.store().offers).hasValueBetween(2, 2 + 4);

        verdict.complete(Verdict.ACCEPT);
        mesh.settle();
        assertThat(middle.store().items).hasSize(10);
    }

    @Test
    void anObserverFollowsButCannotWrite() {
        GossipNode observer = node(100);
        mesh.link(middle.node(), observer.node());

        first.publish(ITEM);
        observer.send(middle, new Announce(observer.store().put(Bytes.utf8("forged"))));
        mesh.settle();

        assertThat(observer.store().items).containsKey(ID);
        assertThat(middle.store().items).containsOnlyKeys(ID);
    }

    @Test
    void anyBytesGiveAMessageOrAClearError() {
        Stream.<GossipMessage>of(new Announce(ID), new Pull(ID), new Content(ITEM), new Missing(ID))
                .forEach(message -> Fuzz.codec(message, GossipMessage::encode, GossipMessage::decode));
    }

    private GossipNode node(int number) {
        return GossipNode.in(mesh, number, new MemoryStore(), LIMITS);
    }

    private List<GossipMessage> messages() {
        return mesh.log.stream()
                .map(sent -> GossipMessage.decode(sent.message()))
                .toList();
    }
}
