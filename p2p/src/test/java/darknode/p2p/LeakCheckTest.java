package darknode.p2p;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBufAllocator;
import org.junit.jupiter.api.Test;

class LeakCheckTest {
    @Test
    void aLeakedBufferIsAFailure() {
        ByteBufAllocator.DEFAULT.heapBuffer(16).touch("forgotten");

        assertThatThrownBy(LeakCheck::assertNoLeaks)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("forgotten");
    }
}
