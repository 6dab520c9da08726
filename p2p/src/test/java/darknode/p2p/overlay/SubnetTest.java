package darknode.p2p.overlay;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.p2p.Allocation;
import darknode.p2p.Keys;
import darknode.p2p.Protocol;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SubnetTest {
    private int touches;

    /** Counts how often the subnet looks at a peer. */
    private final class Counted {
        @Override
        public int hashCode() {
            touches++;
            return System.identityHashCode(this);
        }

        @Override
        public boolean equals(Object other) {
            return this == other;
        }
    }

    @Test
    void aSampleCostsTheSameAmongTenPeersAndAHundredThousand() {
        Subnet<Counted> small = subnetOf(10);
        Subnet<Counted> large = subnetOf(100_000);

        assertThat(touchesToSample(large)).isEqualTo(touchesToSample(small)).isBetween(8, 16);
        assertThat(Allocation.bytesFor(() -> large.sample(8))).isLessThan(2000);
    }

    @Test
    void samplesAreDistinctEvenAndFollowRemovals() {
        Subnet<Integer> subnet = new Subnet<>(new SplittableRandom(1));
        IntStream.range(0, 20).forEach(subnet::add);
        subnet.sample(7);
        IntStream.range(10, 25).forEach(subnet::remove);
        Map<Integer, Integer> counts = new TreeMap<>();

        for (int round = 0; round < 10_000; round++) {
            Set.copyOf(subnet.sample(3)).forEach(peer -> counts.merge(peer, 1, Integer::sum));
        }

        assertThat(counts.keySet()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(counts.values()).allMatch(count -> Math.abs(count - 3000) < 200);
        assertThat(subnet.sample(50)).hasSize(10);
    }

    @Test
    void theCommitteeGetsItsFullFanOutHoweverManyObserversThereAre() {
        Mesh mesh = new Mesh();
        Mesh.Node node = mesh.node(0);
        IntStream.concat(IntStream.rangeClosed(1, 4), IntStream.range(100, 300))
                .forEach(i -> mesh.link(node, mesh.node(i)));

        node.spread(Protocol.numbered(1), Bytes.EMPTY, 3, Keys.key(4));

        assertThat(mesh.log).hasSize(6).extracting(Mesh.Sent::to).contains(Keys.key(1), Keys.key(2), Keys.key(3));
    }

    private Subnet<Counted> subnetOf(int size) {
        Subnet<Counted> subnet = new Subnet<>(new SplittableRandom(1));
        Stream.generate(Counted::new).limit(size).forEach(subnet::add);
        return subnet;
    }

    private int touchesToSample(Subnet<Counted> subnet) {
        touches = 0;
        subnet.sample(8);
        return touches;
    }
}
