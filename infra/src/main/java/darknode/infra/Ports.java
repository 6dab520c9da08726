package darknode.infra;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/** Finds free ports on the loopback interface. */
public final class Ports {
    // Below the range from which systems number outgoing connections, so a port stays free while its daemon restarts.
    private static final int FIRST = 19_000;
    private static final int COUNT = 13_000;

    private static int cursor = ThreadLocalRandom.current().nextInt(COUNT);

    private Ports() {}

    /** A port that is free now, and differs from those that this process was given recently. */
    public static synchronized int free() {
        for (int tried = 0; tried < COUNT; tried++) {
            cursor = (cursor + 1) % COUNT;
            if (isFree(FIRST + cursor)) {
                return FIRST + cursor;
            }
        }
        throw new InfraException("no loopback port between " + FIRST + " and " + (FIRST + COUNT) + " is free");
    }

    private static boolean isFree(int port) {
        try (var _ = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return true;
        } catch (IOException _) {
            return false;
        }
    }
}
