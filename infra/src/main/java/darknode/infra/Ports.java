package darknode.infra;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ThreadLocalRandom;

/** Finds free ports on the loopback interface. */
public final class Ports {
    // Below the range from which systems number outgoing connections, so a port stays free while its daemon restarts.
    private static final int FIRST = 19_000;
    private static final int COUNT = 13_000;

    // Each is a file descriptor. This covers several local networks.
    private static final int MAX_CLAIMS = 512;
    private static final Deque<DatagramSocket> CLAIMS = new ArrayDeque<>();

    private static int cursor = ThreadLocalRandom.current().nextInt(COUNT);

    private Ports() {}

    /** A port that is free now, and differs from those that any running process was given recently. */
    public static synchronized int free() {
        for (int tried = 0; tried < COUNT; tried++) {
            cursor = (cursor + 1) % COUNT;
            if (claim(FIRST + cursor)) {
                return FIRST + cursor;
            }
        }
        throw new InfraException("no loopback port between " + FIRST + " and " + (FIRST + COUNT) + " is free");
    }

    /** Holding the UDP port of the same number keeps other processes off one whose daemon is not listening yet. */
    private static boolean claim(int port) {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try {
            CLAIMS.add(new DatagramSocket(port, loopback));
            if (CLAIMS.size() > MAX_CLAIMS) {
                CLAIMS.remove().close();
            }
            new ServerSocket(port, 1, loopback).close();
            return true;
        } catch (IOException _) {
            return false;
        }
    }
}
