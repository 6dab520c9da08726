package darknode.node.keys;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.node.files.DurableFile;
import darknode.node.files.FileErrors;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.bouncycastle.crypto.generators.SCrypt;

/**
 * A folder of encrypted files that only its owner can enter. The passphrase opens one file, which holds a secret and the
 * random key of every other file. So the slow derivation runs once, and a new passphrase rewrites only that file.
 */
public final class SealedFolder {
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rwx------");
    // 64 MiB and a few tenths of a second per guess. These values are part of the file format.
    private static final int SCRYPT_COST = 1 << 16;
    private static final int SCRYPT_BLOCK_SIZE = 8;

    private final Path firstFile;
    private final Bytes secret;
    private final Bytes32 folderKey;
    private final RandomGenerator random;

    private SealedFolder(Path firstFile, Bytes secret, Bytes32 folderKey, RandomGenerator random) {
        this.firstFile = firstFile;
        this.secret = secret;
        this.folderKey = folderKey;
        this.random = random;
    }

    /** The folder must hold no keys yet. */
    public static SealedFolder create(
            Path folder, String name, Bytes secret, Passphrase passphrase, RandomGenerator random) {
        prepare(folder);
        SealedFolder sealed = new SealedFolder(folder.resolve(name), secret, fresh(random), random);
        sealed.sealSecret(passphrase).write();
        return sealed;
    }

    public static SealedFolder open(Path folder, String name, Passphrase passphrase) {
        KeyFile file = KeyFile.read(folder.resolve(name));
        requirePrivate(folder);
        Bytes content = file.open(stretch(passphrase, file.salt()))
                .orElseThrow(() -> new KeyException("the passphrase is wrong for the keys in " + folder));
        return Decoder.decode(
                content,
                in -> new SealedFolder(
                        file.path(), in.raw(in.remaining() - Bytes32.SIZE), in.bytes32(), new SecureRandom()));
    }

    /** Throws unless {@link #create} could use the folder. It changes nothing. */
    public static void requireVacant(Path folder) {
        if (Files.notExists(folder)) {
            return;
        }
        if (!list(folder, "*.key").isEmpty()) {
            throw new KeyException(folder + " already holds keys. They are never replaced: choose another folder.");
        }
        // A folder that holds other things is not ours to close.
        if (!list(folder, "*").isEmpty()) {
            requirePrivate(folder);
        }
    }

    public Bytes secret() {
        return secret;
    }

    /** Replaces one file in one step, so a crash leaves the old passphrase or the new one. */
    public void changePassphrase(Passphrase next) {
        sealSecret(next).replace();
    }

    /** Never replaces a file. */
    void store(Path file, Bytes content) {
        KeyFile.seal(file, folderKey, fresh(random), content).write();
    }

    public void replace(Path file, Bytes content) {
        KeyFile.seal(file, folderKey, fresh(random), content).replace();
    }

    public Bytes load(Path file) {
        return KeyFile.read(file)
                .open(folderKey)
                .orElseThrow(() -> new KeyException(file
                        + " was renamed, or belongs to another identity. Restore the whole folder from one backup."));
    }

    static List<Path> list(Path folder, String pattern) {
        try (DirectoryStream<Path> matches = Files.newDirectoryStream(folder, pattern)) {
            List<Path> files = new ArrayList<>();
            matches.forEach(files::add);
            return files;
        } catch (NotDirectoryException e) {
            throw new KeyException(folder + " is a file, and keys need a folder", e);
        } catch (IOException e) {
            throw new KeyException("cannot read " + folder + ": " + FileErrors.reason(e), e);
        }
    }

    private KeyFile sealSecret(Passphrase passphrase) {
        Bytes32 salt = fresh(random);
        return KeyFile.seal(firstFile, stretch(passphrase, salt), salt, Bytes.concat(secret, folderKey.bytes()));
    }

    private static void prepare(Path folder) {
        try {
            Files.createDirectories(folder);
            requireVacant(folder);
            if (DurableFile.isPosix(folder) && list(folder, "*").isEmpty()) {
                Files.setPosixFilePermissions(folder, OWNER_ONLY);
            }
            DurableFile.syncFolder(DurableFile.folderOf(folder));
        } catch (IOException e) {
            throw new KeyException("cannot create the keys folder " + folder + ": " + FileErrors.reason(e), e);
        }
        requirePrivate(folder);
    }

    private static void requirePrivate(Path folder) {
        try {
            if (DurableFile.isPosix(folder) && !OWNER_ONLY.containsAll(Files.getPosixFilePermissions(folder))) {
                throw new KeyException("other users have access to " + folder + ". Close it with chmod 700.");
            }
        } catch (IOException e) {
            throw new KeyException("cannot read " + folder + ": " + FileErrors.reason(e), e);
        }
    }

    private static Bytes32 stretch(Passphrase passphrase, Bytes32 salt) {
        return Bytes32.of(SCrypt.generate(
                passphrase.bytes().toArray(), salt.toArray(), SCRYPT_COST, SCRYPT_BLOCK_SIZE, 1, Bytes32.SIZE));
    }

    private static Bytes32 fresh(RandomGenerator random) {
        byte[] bytes = new byte[Bytes32.SIZE];
        random.nextBytes(bytes);
        return Bytes32.of(bytes);
    }
}
