package darknode.p2p;

import darknode.base.Text;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host name or IP address, and a TCP port. A name is looked up anew for each connection. */
public record PeerAddress(String host, int port) {
    public static final int MAX_HOST_LENGTH = 253;
    private static final Pattern HOST = Pattern.compile("[\\w.:%-]{1," + MAX_HOST_LENGTH + "}");
    private static final Pattern TEXT = Pattern.compile("(?:\\[([^]]+)]|([^:]+)):(\\d{1,5})");

    public PeerAddress {
        if (!HOST.matcher(host).matches()) {
            throw new IllegalArgumentException("'" + Text.printable(host) + "' is not a host name or an IP address");
        }
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("a port is between 0 and 65535, not " + port);
        }
    }

    /** Reads {@code host:port}, or {@code [host]:port} for an IPv6 address. */
    public static PeerAddress parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("expected host:port, found '" + Text.printable(text) + "'");
        }
        return new PeerAddress(
                Objects.requireNonNullElse(parts.group(1), parts.group(2)), Integer.parseInt(parts.group(3)));
    }

    public static PeerAddress of(InetSocketAddress address) {
        return new PeerAddress(address.getHostString(), address.getPort());
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
