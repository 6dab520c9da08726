package darknode.p2p;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** Holds one connection back until a test lets it through, so that two handshakes can be made to cross. */
final class Relay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final Socket far = new Socket();
    private final PeerAddress target;
    private Socket near = new Socket();
    private volatile boolean open = true;

    Relay(PeerAddress target) throws IOException {
        this.target = target;
        listener.setSoTimeout(60_000);
    }

    PeerAddress address() {
        return PeerAddress.of((InetSocketAddress) listener.getLocalSocketAddress());
    }

    void accept() throws IOException {
        near = listener.accept();
    }

    void forward() throws IOException {
        far.connect(new InetSocketAddress(target.host(), target.port()));
        Thread.startVirtualThread(() -> copy(near, far));
        Thread.startVirtualThread(() -> copy(far, near));
    }

    boolean isOpen() {
        return open;
    }

    @Override
    public void close() throws IOException {
        near.close();
        far.close();
        listener.close();
    }

    private void copy(Socket from, Socket to) {
        try {
            from.getInputStream().transferTo(to.getOutputStream());
            to.shutdownOutput();
        } catch (IOException _) {
            // A reset ends the connection like a close.
        }
        open = false;
    }
}
