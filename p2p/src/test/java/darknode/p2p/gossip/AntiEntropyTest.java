package darknode.p2p.gossip;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Fuzz;
import darknode.p2p.ContentStore.Verdict;
import darknode.p2p.Limits;
import darknode.p2p.MemoryStore;
import darknode.p2p.gossip.SyncMessage.Branch;
import darknode.p2p.gossip.SyncMessage.Compare;
import darknode.p2p.gossip.SyncMessage.Leaf;
import darknode.p2p.gossip.SyncMessage.Same;
import darknode.p2p.overlay.Mesh;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AntiEntropyTest {
    private static final Duration ONE_ROUND = Duration.ofSeconds(1);

    private final Mesh mesh = new Mesh();

    @Test
    void aNodeThatWasAwayGetsWhatItMissedAndGivesWhatOnlyItHas() {
        GossipNode stayed = node(0, storeOf(0, 300));
        GossipNode away = node(1, storeOf(100, 310));

        mesh.link(stayed.node(), away.node());
        mesh.run(ONE_ROUND);

        assertThat(away.store().items).hasSize(310).isEqualTo(stayed.store().items);
        assertThat(away.store().offers).hasValue(100);
    }

    @Test
    void aNodeThatLostItsDatabaseGetsEverythingBackOnce() {
        GossipNode keeper = node(0, storeOf(0, 10_000));
        mesh.link(keeper.node(), node(1, storeOf(0, 10_000)).node());
        mesh.run(ONE_ROUND);

        GossipNode wiped = node(1, new MemoryStore());
        mesh.link(keeper.node(), wiped.node());
        mesh.run(Duration.ofSeconds(10));

        assertThat(wiped.store().items.equals(keeper.store().items)).isTrue();
        assertThat(wiped.gossiper().traffic().contents()).isEqualTo(10_000);
    }

    @Test
    void theCostFollowsTheDifferenceRatherThanTheTotal() {
        long agreed = bytesToCatchUp(50_000, 0);
        long fewOfFew = bytesToCatchUp(2000, 5);
        long fewOfMany = bytesToCatchUp(50_000, 5);
        long manyOfMany = bytesToCatchUp(50_000, 500);

        assertThat(agreed).isLessThan(50);
        assertThat(fewOfMany).isLessThan(2 * fewOfFew).isLessThan(50_000 * Bytes32.SIZE / 100);
        assertThat(manyOfMany).isBetween(20 * fewOfMany, 100 * fewOfMany);
    }

    @Test
    void aMemberThatDoesNotAnswerIsPassedOver() {
        GossipNode hung = node(0, storeOf(0, 10));
        GossipNode behind = node(1, new MemoryStore());
        hung.node().hung = true;
        mesh.link(hung.node(), behind.node());
        mesh.run(ONE_ROUND);

        mesh.link(node(2, storeOf(0, 10)).node(), behind.node());
        mesh.run(Duration.ofSeconds(7));

        assertThat(behind.store().items).hasSize(10);
    }

    @Test
    void whatTheApplicationRemovedOrIgnoredIsNotPulledAgainAndAgain() {
        GossipNode keeper = node(0, storeOf(0, 2));
        GossipNode pruner = node(1, storeOf(0, 1));
        pruner.store().items.keySet().forEach(pruner.gossiper()::removed);
        pruner.store().items.clear();
        pruner.store().answer(Verdict.IGNORE);

        mesh.link(keeper.node(), pruner.node());
        mesh.run(Duration.ofMinutes(4));

        assertThat(pruner.store().offers).hasValue(1);
    }

    @Test
    void everyLivePeerOfAHundredGetsEveryItemThoughThirtyHang() {
        List<GossipNode> nodes = IntStream.range(0, 100)
                .mapToObj(i -> node(i, new MemoryStore()))
                .toList();
        for (int i = 0; i < nodes.size(); i++) {
            Mesh.Node node = nodes.get(i).node();
            node.hung = i >= 70;
            nodes.subList(0, i).forEach(earlier -> mesh.link(node, earlier.node()));
        }

        IntStream.range(0, 20).forEach(i -> nodes.get(i).publish(Bytes.utf8("item " + i)));
        mesh.run(Duration.ofMinutes(1));

        assertThat(nodes.subList(0, 70)).allSatisfy(live -> {
            assertThat(live.store().items).hasSize(20);
            assertThat(live.gossiper().traffic().duplicateContents()).isZero();
            assertThat(live.node().punished).isEmpty();
        });
    }

    @Test
    void aTreesDigestDependsOnlyOnItsIds() {
        List<Bytes32> ids = new ArrayList<>(storeOf(0, 1500).items.keySet());
        IdTree pruned = new IdTree();
        ids.forEach(pruned::add);
        for (int kept : List.of(1000, 33, 32, 1, 0)) {
            pruned.digest();
            ids.subList(kept, ids.size()).forEach(pruned::remove);
            IdTree fresh = new IdTree();
            ids.subList(0, kept).reversed().forEach(fresh::add);

            assertThat(pruned.size()).isEqualTo(kept);
            assertThat(pruned.digest()).isEqualTo(fresh.digest());
        }
    }

    @Test
    void anyBytesGiveAMessageOrAClearError() {
        Prefix prefix = Prefix.ROOT.child(15).child(0);
        Stream.<SyncMessage>of(
                        new Compare(prefix, Bytes32.ZERO),
                        new Same(prefix),
                        new Leaf(prefix, List.of(Bytes32.ZERO)),
                        new Branch(prefix, Collections.nCopies(Prefix.RADIX, Bytes32.ZERO)))
                .forEach(message -> Fuzz.codec(message, SyncMessage::encode, SyncMessage::decode));
    }

    private static long bytesToCatchUp(int total, int missing) {
        Mesh pair = new Mesh();
        GossipNode keeper =
                GossipNode.in(pair, 0, storeOf(0, total), Limits.defaults()).withAntiEntropy(pair);
        GossipNode behind = GossipNode.in(pair, 1, storeOf(missing, total), Limits.defaults())
                .withAntiEntropy(pair);
        pair.link(keeper.node(), behind.node());
        pair.run(ONE_ROUND);

        assertThat(behind.store().items.size()).isEqualTo(total);
        return pair.log.stream()
                .filter(sent -> sent.to().equals(behind.key()))
                .mapToLong(sent -> sent.message().size())
                .sum();
    }

    private GossipNode node(int number, MemoryStore store) {
        return GossipNode.in(mesh, number, store, Limits.defaults()).withAntiEntropy(mesh);
    }

    private static MemoryStore storeOf(int from, int to) {
        MemoryStore store = new MemoryStore();
        IntStream.range(from, to).forEach(i -> store.put(Bytes.utf8("registration " + i)));
        return store;
    }
}
