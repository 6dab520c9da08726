package darknode.mpc.session;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes32;
import darknode.mpc.wire.Frame;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class EarlyMessagesTest {
    private static final Handle HANDLE = new Handle(1, Bytes32.ZERO);

    private final EarlyMessages early = new EarlyMessages();

    @Test
    void aFloodPushesOutOnlyItsSendersOwnMessages() {
        add(2, 1, 10);
        add(3, 1000, 10);
        add(4, 10, Frame.MAX_BYTES);

        Map<Integer, Integer> kept = new TreeMap<>();
        early.offer(HANDLE, message -> {
            kept.merge(message.from(), 1, Integer::sum);
            return true;
        });

        assertThat(kept).isEqualTo(Map.of(2, 1, 3, EarlyMessages.MAX_PER_SENDER, 4, 2));
    }

    private void add(int from, int count, int size) {
        for (int i = 0; i < count; i++) {
            early.add(new EarlyMessages.Early(from, new Envelope(HANDLE, 0, new Setup.Invite()), size));
        }
    }
}
