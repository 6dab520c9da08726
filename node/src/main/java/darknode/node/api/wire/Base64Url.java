package darknode.node.api.wire;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import java.util.Base64;

/** Bytes as RenVM writes them: URL-safe Base64 without padding. */
public final class Base64Url {
    private Base64Url() {}

    public static String encode(Bytes bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toArray());
    }

    public static String encode(Bytes32 hash) {
        return encode(hash.bytes());
    }

    public static Bytes decode(String text) {
        try {
            return Bytes.of(Base64.getUrlDecoder().decode(text));
        } catch (IllegalArgumentException e) {
            throw new DecodeException("expected URL-safe Base64", e);
        }
    }

    public static Bytes32 decodeHash(String text) {
        return new Bytes32(decode(text));
    }
}
