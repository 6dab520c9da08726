package darknode.bridge.work;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.bridge.Samples;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RankTest {
    private static final List<PublicKey> MEMBERS = LongStream.rangeClosed(1, 4)
            .mapToObj(n -> PrivateKey.of(Samples.hash(n)).publicKey())
            .toList();

    @Test
    void everyMemberHasAPlaceOfItsOwn() {
        assertThat(MEMBERS.stream().map(member -> Rank.of(member, MEMBERS, Bytes.utf8("work"))))
                .containsExactlyInAnyOrder(0, 1, 2, 3);
    }

    @Test
    void thePlaceChangesWithTheWork() {
        assertThat(IntStream.range(0, 50).map(work -> Rank.of(MEMBERS.getFirst(), MEMBERS, Bytes.utf8("work " + work))))
                .containsOnly(0, 1, 2, 3);
    }
}
