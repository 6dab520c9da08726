package darknode.p2p;

import darknode.base.Bytes;
import darknode.p2p.wire.Control;
import darknode.p2p.wire.Control.Accept;
import darknode.p2p.wire.Control.Credit;
import darknode.p2p.wire.Control.Hello;
import darknode.p2p.wire.Frame;
import darknode.p2p.wire.Introduction;
import darknode.p2p.wire.Notice;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Map;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/** A dialler that a test moves one step at a time, over a blocking socket, so that it can break the rules. */
final class Puppet implements AutoCloseable {
    private static final int PATIENCE_MILLIS = 60_000;

    private final Socket plain = new Socket();
    private Socket socket = plain;

    Puppet(PeerAddress address) throws IOException {
        plain.connect(new InetSocketAddress(address.host(), address.port()));
        plain.setSoTimeout(PATIENCE_MILLIS);
        plain.setTcpNoDelay(true);
    }

    static Introduction introduction(int number, Version peerLayer) {
        return new Introduction(peerLayer, Loopback.VERSION, Loopback.NETWORK, Keys.key(number), 1, 30_000, Map.of());
    }

    Puppet startTls() throws IOException {
        try {
            SSLContext context = SSLContext.getInstance("TLSv1.3");
            context.init(null, InsecureTrustManagerFactory.INSTANCE.getTrustManagers(), null);
            SSLSocket tls = (SSLSocket) context.getSocketFactory().createSocket(plain, null, plain.getPort(), true);
            tls.startHandshake();
            socket = tls;
            return this;
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }

    Bytes session() throws IOException {
        ExtendedSSLSession session = (ExtendedSSLSession) ((SSLSocket) socket).getSession();
        return Bytes.of(session.exportKeyingMaterialData("EXPERIMENTAL-darknode-p2p-identity", null, 32));
    }

    Puppet sayHello(int number) throws IOException {
        return startTls()
                .send(Hello.sign(
                        introduction(number, Introduction.PEER_LAYER), Keys.identity(number), session(), true));
    }

    /** The whole handshake. Accepting early is in order whichever side has the last word. */
    Puppet linkAs(int number) throws IOException {
        sayHello(number).send(new Accept()).expect(Accept.class);
        return this;
    }

    Puppet send(Control message) throws IOException {
        return send(Control.PROTOCOL, message.encode());
    }

    Puppet send(int protocol, Bytes payload) throws IOException {
        return write(Bytes.concat(header(protocol, payload.size()), payload));
    }

    static Bytes header(int protocol, int size) {
        return Bytes.of(ByteBuffer.allocate(Frame.HEADER_SIZE)
                .put((byte) protocol)
                .putInt(size)
                .array());
    }

    Puppet write(Bytes bytes) throws IOException {
        socket.getOutputStream().write(bytes.toArray());
        return this;
    }

    /** Reads up to the next control message of a kind. */
    <T extends Control> T expect(Class<T> kind) throws IOException {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        while (true) {
            int protocol = in.readUnsignedByte();
            Bytes payload = Bytes.of(in.readNBytes(in.readInt()));
            if (protocol == Control.PROTOCOL && kind.isInstance(Control.decode(payload))) {
                return kind.cast(Control.decode(payload));
            }
        }
    }

    Credit expectCredit(int protocol) throws IOException {
        Credit credit = expect(Credit.class);
        return credit.protocol() == protocol ? credit : expectCredit(protocol);
    }

    /** Sends what is no TLS, and returns the notice that it is turned away with. */
    Notice knock() throws IOException {
        return Notice.decode(write(Bytes.utf8("GET / HTTP/1.1\r\n\r\n")).readToEnd());
    }

    /** Waits until the other side has closed the connection. */
    Bytes readToEnd() throws IOException {
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        try {
            plain.getInputStream().transferTo(received);
        } catch (SocketException _) {
            // A reset is a close too.
        }
        return Bytes.of(received.toByteArray());
    }

    @Override
    public void close() throws IOException {
        plain.close();
    }
}
