package darknode.p2p;

import darknode.base.Bytes;
import darknode.base.Text;
import darknode.base.curve.PublicKey;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.HexFormat;

/**
 * What a ban names, in twelve bytes: an IPv4 address, an IPv6 /64, or an identity by the first 88 bits of its key's x
 * coordinate, which are too many to match on purpose.
 */
public record Offender(long head, int tail) {
    private static final int SIZE = Long.BYTES + Integer.BYTES;
    private static final byte IDENTITY = 1;
    private static final byte IPV4 = 4;
    private static final byte IPV6 = 6;
    private static final String IDENTITY_PREFIX = "key:";
    private static final String IPV6_SUFFIX = "/64";

    public Offender {
        long kind = head >>> 56;
        if (kind != IDENTITY && kind != IPV4 && kind != IPV6) {
            throw new IllegalArgumentException("there is no kind of offender numbered " + kind);
        }
    }

    public static Offender of(PublicKey key) {
        return pack(IDENTITY, key.compressed().slice(1, SIZE));
    }

    public static Offender of(InetAddress address) {
        byte[] bytes = address.getAddress();
        return address instanceof Inet4Address ? pack(IPV4, Bytes.of(bytes)) : pack(IPV6, Bytes.of(bytes, 0, 8));
    }

    /** Reads an IP address, a public key in hexadecimal, or what {@link #toString} gives. */
    public static Offender parse(String text) {
        try {
            if (text.startsWith(IDENTITY_PREFIX) && text.length() == IDENTITY_PREFIX.length() + 2 * (SIZE - 1)) {
                return pack(IDENTITY, Bytes.of(HexFormat.of().parseHex(text, IDENTITY_PREFIX.length(), text.length())));
            }
            if (text.length() >= 2 * PublicKey.SIZE) {
                return of(PublicKey.fromHex(text));
            }
            boolean subnet = text.contains(":") && text.endsWith(IPV6_SUFFIX);
            return of(InetAddress.ofLiteral(subnet ? text.substring(0, text.length() - IPV6_SUFFIX.length()) : text));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "expected an IP address or a public key, found '" + Text.printable(text) + "'", e);
        }
    }

    private static Offender pack(byte kind, Bytes content) {
        ByteBuffer packed = ByteBuffer.allocate(SIZE).put(kind).put(content.asBuffer());
        return new Offender(packed.getLong(0), packed.getInt(Long.BYTES));
    }

    @Override
    public String toString() {
        ByteBuffer packed = ByteBuffer.allocate(SIZE).putLong(head).putInt(tail);
        Bytes content = Bytes.of(packed.array(), 1, SIZE);
        return switch (packed.get(0)) {
            case IPV4 -> content.get(0) + "." + content.get(1) + "." + content.get(2) + "." + content.get(3);
            case IPV6 ->
                "%x:%x:%x:%x::%s"
                        .formatted(
                                packed.getShort(1),
                                packed.getShort(3),
                                packed.getShort(5),
                                packed.getShort(7),
                                IPV6_SUFFIX);
            default -> IDENTITY_PREFIX + content.toHex();
        };
    }
}
