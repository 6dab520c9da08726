package darknode.node.keys;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.node.files.DurableFile;
import darknode.node.files.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * One encrypted file: version, salt, ChaCha20-Poly1305 ciphertext, checksum. The checksum tells a damaged file from
 * a wrong passphrase.
 */
record KeyFile(Path path, Bytes32 salt, Bytes ciphertext) {
    private static final int VERSION = 1;
    private static final int NONCE_SIZE = 12;
    // Far above the dealings of 100 members to 100 members.
    private static final int MAX_BYTES = 64 << 20;

    /** The cipher's key also depends on the salt and the file's name, so a file is useless under another name. */
    static KeyFile seal(Path path, Bytes32 key, Bytes32 salt, Bytes plaintext) {
        if (plaintext.size() > MAX_BYTES / 2) {
            throw new KeyException("a secret of " + plaintext.size() + " bytes is too large to store");
        }
        return new KeyFile(
                path,
                salt,
                crypt(Cipher.ENCRYPT_MODE, path, key, salt, plaintext).orElseThrow());
    }

    static KeyFile read(Path path) {
        try (InputStream in = Files.newInputStream(path)) {
            Bytes content = Bytes.of(in.readNBytes(MAX_BYTES));
            if (!content.isEmpty() && content.get(0) > VERSION) {
                throw new KeyException(("%s has format %d, but this version of Darknode reads format %d. Run the"
                                + " version that wrote it, or restore it from a backup.")
                        .formatted(path, content.get(0), VERSION));
            }
            return Decoder.decode(content, VERSION, fields -> decode(path, fields));
        } catch (DecodeException e) {
            throw new KeyException(path + " is damaged (" + e.getMessage() + "). Restore it from a backup.", e);
        } catch (IOException e) {
            throw new KeyException("cannot read " + path + ": " + FileErrors.reason(e), e);
        }
    }

    /** Never replaces a file. */
    void write() {
        try {
            DurableFile.create(path, encode());
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    void replace() {
        try {
            DurableFile.replace(path, encode());
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    /** Empty if the file was sealed with another key or under another name. */
    Optional<Bytes> open(Bytes32 key) {
        return crypt(Cipher.DECRYPT_MODE, path, key, salt, ciphertext);
    }

    private static KeyFile decode(Path path, Decoder in) {
        KeyFile file = new KeyFile(path, in.bytes32(), in.bytes(MAX_BYTES));
        if (!in.bytes32().equals(file.checksum())) {
            throw new DecodeException("its checksum is wrong");
        }
        return file;
    }

    private Bytes encode() {
        return Encoder.version(VERSION)
                .bytes32(salt)
                .bytes(ciphertext)
                .bytes32(checksum())
                .toBytes();
    }

    private KeyException cannotWrite(IOException cause) {
        return new KeyException("cannot write " + path + ": " + FileErrors.reason(cause), cause);
    }

    private Bytes32 checksum() {
        return Hashes.sha256(salt.bytes(), ciphertext);
    }

    private static Optional<Bytes> crypt(int mode, Path path, Bytes32 key, Bytes32 salt, Bytes input) {
        Bytes context = Encoder.version(VERSION)
                .bytes32(key)
                .bytes32(salt)
                .text(String.valueOf(path.getFileName()))
                .toBytes();
        Bytes32 fileKey = Hashes.tagged("darknode/key-file", context);
        try {
            Cipher cipher = Cipher.getInstance("ChaCha20-Poly1305");
            // A fresh salt makes a key that encrypts only once, so the nonce can be fixed.
            cipher.init(
                    mode, new SecretKeySpec(fileKey.toArray(), "ChaCha20"), new IvParameterSpec(new byte[NONCE_SIZE]));
            return Optional.of(Bytes.of(cipher.doFinal(input.toArray())));
        } catch (AEADBadTagException wrongKey) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java platform cannot use ChaCha20-Poly1305", e);
        }
    }
}
