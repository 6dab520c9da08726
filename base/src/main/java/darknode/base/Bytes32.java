package darknode.base;

import java.math.BigInteger;

/** Exactly 32 bytes: a hash, a digest or a nonce. */
public record Bytes32(Bytes bytes) implements Comparable<Bytes32> {
    public static final int SIZE = 32;
    public static final Bytes32 ZERO = of(new byte[SIZE]);

    public Bytes32 {
        if (bytes.size() != SIZE) {
            throw new DecodeException("expected 32 bytes, found " + bytes.size());
        }
    }

    public static Bytes32 of(byte[] content) {
        return new Bytes32(Bytes.of(content));
    }

    /** The big-endian form of an unsigned 256-bit number. */
    public static Bytes32 of(BigInteger number) {
        if (number.signum() < 0 || number.bitLength() > SIZE * Byte.SIZE) {
            throw new IllegalArgumentException(number + " does not fit in 256 unsigned bits");
        }
        byte[] signed = number.toByteArray();
        int length = Math.min(signed.length, SIZE);
        byte[] padded = new byte[SIZE];
        System.arraycopy(signed, signed.length - length, padded, SIZE - length, length);
        return of(padded);
    }

    public static Bytes32 fromHex(String text) {
        return new Bytes32(Bytes.fromHex(text));
    }

    public Bytes32 reversed() {
        return new Bytes32(bytes.reversed());
    }

    public BigInteger toNumber() {
        return new BigInteger(1, toArray());
    }

    public byte[] toArray() {
        return bytes.toArray();
    }

    public String toHex() {
        return bytes.toHex();
    }

    @Override
    public int compareTo(Bytes32 other) {
        return bytes.compareTo(other.bytes);
    }

    @Override
    public String toString() {
        return toHex();
    }
}
