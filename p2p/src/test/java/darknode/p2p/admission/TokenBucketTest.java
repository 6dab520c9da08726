package darknode.p2p.admission;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.p2p.Rate;
import org.junit.jupiter.api.Test;

class TokenBucketTest {
    @Test
    void allowsABurstAndThenTheRate() {
        TokenBucket bucket = new TokenBucket(new Rate(4, 10), 0);

        assertThat(bucket.take(11, 0)).isFalse();
        assertThat(bucket.take(10, 0)).isTrue();
        assertThat(bucket.take(1, 249)).isFalse();
        assertThat(bucket.take(1, 250)).isTrue();
        assertThat(bucket.available(1_000_000)).isEqualTo(10);
    }

    @Test
    void neitherOverflowsNorGainsFromAClockThatGoesBack() {
        TokenBucket bucket = new TokenBucket(new Rate(Rate.MAX, Rate.MAX), 1000);
        bucket.take(Rate.MAX, 1000);

        assertThat(bucket.available(0)).isZero();
        assertThat(bucket.available(Long.MAX_VALUE)).isEqualTo(Rate.MAX);
    }
}
