package darknode.node.keys;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.mpc.KeyRing;
import darknode.node.files.DurableFile;
import darknode.node.files.FileErrors;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.SCrypt;

/**
 * A node's keys and shares. The passphrase opens {@code identity.key}, which holds the identity and the random key
 * of every other file. So the slow derivation runs once, and a new passphrase rewrites only that file.
 */
public final class KeyFolder implements Secrets {
    private static final String IDENTITY_FILE = "identity.key";
    private static final Pattern EPOCH_FILE = Pattern.compile("epoch-([1-9][0-9]{0,17})\\.key");
    private static final Pattern SHARE_NAME = Pattern.compile(SHARES + "[0-9a-f]+/([0-9]{1,18})/");
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rwx------");
    // 64 MiB and a few tenths of a second per guess. These values are part of the file format.
    private static final int SCRYPT_COST = 1 << 16;
    private static final int SCRYPT_BLOCK_SIZE = 8;

    private final Path folder;
    private final PrivateKey identity;
    private final Bytes32 folderKey;
    private final RandomGenerator random;

    /**
     * The public side of a folder.
     *
     * @param shares the group key of each share
     * @param shareEpochs the epochs to which the shares belong
     */
    public record Contents(
            PublicKey identity, Map<Long, PublicKey> epochKeys, List<PublicKey> shares, List<Long> shareEpochs) {
        /** What a backup of this folder holds. */
        public Contents backedUp() {
            Map<Long, PublicKey> kept = new TreeMap<>(epochKeys);
            kept.keySet().removeIf(epoch -> isUndealt(epoch, shareEpochs));
            return new Contents(identity, kept, shares, shareEpochs);
        }
    }

    private KeyFolder(Path folder, PrivateKey identity, Bytes32 folderKey, RandomGenerator random) {
        this.folder = folder;
        this.identity = identity;
        this.folderKey = folderKey;
        this.random = random;
    }

    /** Makes a new identity, in a folder that holds no keys yet. */
    public static KeyFolder create(Path folder, Passphrase passphrase, RandomGenerator random) {
        prepare(folder);
        KeyFolder keys = new KeyFolder(folder, PrivateKey.random(random), fresh(random), random);
        keys.sealIdentity(passphrase).write();
        return keys;
    }

    public static KeyFolder open(Path folder, Passphrase passphrase) {
        KeyFile file = KeyFile.read(folder.resolve(IDENTITY_FILE));
        requirePrivate(folder);
        Bytes content = file.open(stretch(passphrase, file.salt()))
                .orElseThrow(() -> new KeyException("the passphrase is wrong for the keys in " + folder));
        return Decoder.decode(
                content, in -> new KeyFolder(folder, PrivateKey.of(in.bytes32()), in.bytes32(), new SecureRandom()));
    }

    public static boolean exists(Path folder) {
        return Files.exists(folder.resolve(IDENTITY_FILE));
    }

    public PrivateKey identity() {
        return identity;
    }

    // It is not derived from another key, so that erasing its file really ends it.
    @Override
    public synchronized PrivateKey epochKey(long epoch) {
        Path file = fileOf(epoch);
        if (Files.notExists(file)) {
            store(file, PrivateKey.random(random).toBytes32().bytes());
        }
        return loadKey(file);
    }

    @Override
    public synchronized void put(Bytes name, Bytes value) {
        Path file = fileOf(name);
        Bytes content = new Encoder().bytes(name).raw(value).toBytes();
        if (Files.notExists(file)) {
            store(file, content);
        } else if (!MessageDigest.isEqual(load(file).toArray(), content.toArray())) {
            throw new KeyException(file + " already holds another secret, and was left as it is");
        }
    }

    @Override
    public synchronized void remove(Bytes name) {
        list(folder, DurableFile.PARTIAL_FILES).forEach(this::discard);
        erase(fileOf(name));
    }

    @Override
    public synchronized Map<Long, PrivateKey> epochKeys() {
        Map<Long, PrivateKey> keys = new TreeMap<>();
        files().stream()
                .map(file -> EPOCH_FILE.matcher(String.valueOf(file.getFileName())))
                .filter(Matcher::matches)
                .map(name -> Long.valueOf(name.group(1)))
                .forEach(epoch -> keys.put(epoch, loadKey(fileOf(epoch))));
        return keys;
    }

    @Override
    public synchronized void removeEpochKey(long epoch) {
        erase(fileOf(epoch));
    }

    @Override
    public synchronized Map<Bytes, Bytes> all() {
        Map<Bytes, Bytes> secrets = new TreeMap<>();
        for (Path file : list(folder, "secret-*.key")) {
            Map.Entry<Bytes, Bytes> secret =
                    Decoder.decode(load(file), in -> Map.entry(in.bytes(in.remaining()), in.raw(in.remaining())));
            secrets.put(secret.getKey(), secret.getValue());
        }
        return Collections.unmodifiableMap(secrets);
    }

    /** Decrypts every file, and checks each share against its commitment. */
    public synchronized Contents verify() {
        Map<Long, PublicKey> epochKeys = new TreeMap<>();
        epochKeys().forEach((epoch, key) -> epochKeys.put(epoch, key.publicKey()));
        Map<Bytes, Bytes> rings = rings();
        return new Contents(
                identity.publicKey(),
                epochKeys,
                rings.values().stream()
                        .flatMap(ring -> KeyRing.decode(ring).publicKeys().stream())
                        .toList(),
                epochsOf(rings));
    }

    /** Replaces one file in one step, so a crash leaves the old passphrase or the new one. */
    public void changePassphrase(Passphrase next) {
        sealIdentity(next).replace();
    }

    /**
     * Any member can have the next epoch's key made early. A backup that held it would open the very share that a refresh
     * deals to make that backup worthless.
     */
    synchronized List<Path> filesToBackUp() {
        List<Path> files = new ArrayList<>(files());
        List<Long> dealt = epochsOf(rings());
        epochKeys().keySet().stream()
                .filter(epoch -> isUndealt(epoch, dealt))
                .map(this::fileOf)
                .forEach(files::remove);
        return files;
    }

    private static boolean isUndealt(long epoch, List<Long> dealt) {
        return !dealt.isEmpty() && epoch > dealt.getLast();
    }

    private List<Path> files() {
        return list(folder, "*.key");
    }

    private Map<Bytes, Bytes> rings() {
        Map<Bytes, Bytes> rings = new TreeMap<>(all());
        rings.keySet().removeIf(name -> !name.startsWith(Bytes.utf8(SHARES)));
        return rings;
    }

    private static List<Long> epochsOf(Map<Bytes, Bytes> rings) {
        return rings.keySet().stream()
                .map(name -> SHARE_NAME.matcher(new String(name.toArray(), StandardCharsets.ISO_8859_1)))
                .filter(Matcher::lookingAt)
                .map(name -> Long.valueOf(name.group(1)))
                .distinct()
                .sorted()
                .toList();
    }

    /** A kill during a write leaves a copy of a secret, or else a second name of a live file, which must stay whole. */
    private void discard(Path partial) {
        try {
            for (Path live : files()) {
                if (Files.isSameFile(partial, live)) {
                    Files.delete(partial);
                    return;
                }
            }
        } catch (IOException e) {
            throw new KeyException("cannot remove " + partial + ": " + FileErrors.reason(e), e);
        }
        erase(partial);
    }

    private KeyFile sealIdentity(Passphrase passphrase) {
        Bytes32 salt = fresh(random);
        return KeyFile.seal(
                folder.resolve(IDENTITY_FILE),
                stretch(passphrase, salt),
                salt,
                new Encoder().bytes32(identity.toBytes32()).bytes32(folderKey).toBytes());
    }

    private Path fileOf(Bytes name) {
        return folder.resolve("secret-" + Hashes.sha256(name).toHex() + ".key");
    }

    private Path fileOf(long epoch) {
        return folder.resolve("epoch-" + epoch + ".key");
    }

    private static void erase(Path file) {
        try {
            DurableFile.erase(file);
        } catch (IOException e) {
            throw new KeyException("cannot erase " + file + ": " + FileErrors.reason(e), e);
        }
    }

    private void store(Path file, Bytes content) {
        KeyFile.seal(file, folderKey, fresh(random), content).write();
    }

    private PrivateKey loadKey(Path file) {
        return PrivateKey.of(new Bytes32(load(file)));
    }

    private Bytes load(Path file) {
        return KeyFile.read(file)
                .open(folderKey)
                .orElseThrow(() -> new KeyException(file
                        + " was renamed, or belongs to another identity. Restore the whole folder from one backup."));
    }

    private static void prepare(Path folder) {
        try {
            Files.createDirectories(folder);
            if (!list(folder, "*.key").isEmpty()) {
                throw new KeyException(folder + " already holds keys. They are never replaced: choose another folder.");
            }
            // A folder that holds other things is not ours to close.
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

    private static List<Path> list(Path folder, String pattern) {
        try (DirectoryStream<Path> matches = Files.newDirectoryStream(folder, pattern)) {
            List<Path> files = new ArrayList<>();
            matches.forEach(files::add);
            return files;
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
