package darknode.node.follow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SieveTest {
    @Test
    void passesAllThatItWasGivenAndFewOthers() {
        SplittableRandom random = new SplittableRandom(1);
        long[] given = random.longs(500).toArray();
        Sieve sieve = new Sieve(LongStream.of(given));

        assertThat(LongStream.of(given).allMatch(sieve::passes)).isTrue();
        assertThat(random.longs(100_000).filter(sieve::passes).count()).isLessThan(1000);
    }
}
