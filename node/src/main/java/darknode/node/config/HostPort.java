package darknode.node.config;

import darknode.base.DecodeException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host name or IP address with a port. Nothing is looked up until it is used. */
public record HostPort(String host, int port) {
    static final int MAX_PORT = 65_535;

    private static final Pattern FORM =
            Pattern.compile("(?:([\\w.-]{1,253})|\\[([0-9a-fA-F.]*:[0-9a-fA-F:.]{1,44})]):([0-9]{1,5})");
    private static final int MAX_HOST = 253;

    public HostPort {
        if (host.length() > MAX_HOST) {
            throw new DecodeException("a host has at most " + MAX_HOST + " characters");
        }
        if (port < 1 || port > MAX_PORT) {
            throw new DecodeException("a port lies between 1 and " + MAX_PORT);
        }
    }

    public static HostPort loopback(int port) {
        return new HostPort("127.0.0.1", port);
    }

    public static HostPort parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new DecodeException("expected host:port, such as \"127.0.0.1:18514\" or \"[::1]:18514\"");
        }
        return new HostPort(
                Objects.requireNonNullElse(parts.group(1), parts.group(2)), Integer.parseInt(parts.group(3)));
    }

    /** Where a program on this machine reaches an HTTP listener with this address. */
    public URI url() {
        return URI.create("http://" + (host.equals("0.0.0.0") || host.equals("::") ? loopback(port) : this));
    }

    public boolean isLoopback() {
        return host.matches("localhost|::1|127(\\.[0-9]+){3}");
    }

    /** Looks the host up, which may block. */
    public InetSocketAddress resolve() {
        return new InetSocketAddress(host, port);
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
