package darknode.base;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.bouncycastle.crypto.digests.RIPEMD160Digest;
import org.bouncycastle.jcajce.provider.digest.Keccak;

/** The hash functions in use. Those that take several parts hash them joined, with nothing between. */
public final class Hashes {
    private Hashes() {}

    public static Bytes32 sha256(Bytes... parts) {
        return new Bytes32(digest(standard("SHA-256"), parts));
    }

    public static Bytes sha512(Bytes... parts) {
        return digest(standard("SHA-512"), parts);
    }

    /** Ethereum's Keccak-256, which is not SHA3-256. */
    public static Bytes32 keccak256(Bytes... parts) {
        return new Bytes32(digest(new Keccak.Digest256(), parts));
    }

    /** RIPEMD-160 of SHA-256. */
    public static Bytes hash160(Bytes content) {
        RIPEMD160Digest ripemd = new RIPEMD160Digest();
        ripemd.update(sha256(content).toArray(), 0, Bytes32.SIZE);
        byte[] hash = new byte[ripemd.getDigestSize()];
        ripemd.doFinal(hash, 0);
        return Bytes.of(hash);
    }

    /** BIP340's tagged SHA-256: hashes made for one purpose never collide with those made for another. */
    public static Bytes32 tagged(String tag, Bytes content) {
        Bytes tagHash = sha256(Bytes.utf8(tag)).bytes();
        return sha256(tagHash, tagHash, content);
    }

    private static Bytes digest(MessageDigest digest, Bytes... parts) {
        for (Bytes part : parts) {
            digest.update(part.content());
        }
        return Bytes.of(digest.digest());
    }

    private static MessageDigest standard(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has " + algorithm, e);
        }
    }
}
