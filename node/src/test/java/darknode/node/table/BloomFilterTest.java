package darknode.node.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BloomFilterTest {
    private static final int COUNT = 100_000;

    private final long[] members = new SplittableRandom(1).longs(COUNT).toArray();

    @Test
    void missesNothingEvenWhenOverfull() {
        BloomFilter filter = new BloomFilter(7, new long[0]);
        LongStream.of(members).forEach(filter::add);

        assertThat(filter.isOverfull()).isTrue();
        assertThat(LongStream.of(members).allMatch(filter::mayHave)).isTrue();
    }

    @Test
    void claimsFewStrangersUntilItIsFull() {
        BloomFilter filter = new BloomFilter(7, members);
        assertThat(LongStream.of(members).allMatch(filter::mayHave)).isTrue();
        assertThat(claimed(filter).length).isLessThan(COUNT / 1500);

        new SplittableRandom(2).longs(COUNT).forEach(filter::add);

        assertThat(filter.isOverfull()).isFalse();
        assertThat(claimed(filter).length).isLessThan(COUNT / 200);
    }

    @Test
    void anotherSeedClaimsOtherStrangers() {
        assertThat(claimed(new BloomFilter(7, members)))
                .isNotEmpty()
                .doesNotContain(claimed(new BloomFilter(8, members)));
    }

    private static long[] claimed(BloomFilter filter) {
        return LongStream.range(0, COUNT).filter(filter::mayHave).toArray();
    }
}
