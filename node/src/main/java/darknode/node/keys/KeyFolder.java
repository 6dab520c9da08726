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
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A node's keys and shares, in a {@link SealedFolder} whose first file, {@code identity.key}, holds the identity. */
public final class KeyFolder implements Secrets {
    private static final String IDENTITY_FILE = "identity.key";
    private static final Pattern EPOCH_FILE = Pattern.compile("epoch-([1-9][0-9]{0,17})\\.key");
    private static final Pattern SHARE_NAME = Pattern.compile(SHARES + "[0-9a-f]+/([0-9]{1,18})/");

    private final Path folder;
    private final PrivateKey identity;
    private final SealedFolder sealed;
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

    private KeyFolder(Path folder, SealedFolder sealed, RandomGenerator random) {
        this.folder = folder;
        this.identity = PrivateKey.of(new Bytes32(sealed.secret()));
        this.sealed = sealed;
        this.random = random;
    }

    /** Makes a new identity, in a folder that holds no keys yet. */
    public static KeyFolder create(Path folder, Passphrase passphrase, RandomGenerator random) {
        Bytes identity = PrivateKey.random(random).toBytes32().bytes();
        return new KeyFolder(folder, SealedFolder.create(folder, IDENTITY_FILE, identity, passphrase, random), random);
    }

    public static KeyFolder open(Path folder, Passphrase passphrase) {
        return new KeyFolder(folder, SealedFolder.open(folder, IDENTITY_FILE, passphrase), new SecureRandom());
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
            sealed.store(file, PrivateKey.random(random).toBytes32().bytes());
        }
        return loadKey(file);
    }

    @Override
    public synchronized void put(Bytes name, Bytes value) {
        Path file = fileOf(name);
        Bytes content = new Encoder().bytes(name).raw(value).toBytes();
        if (Files.notExists(file)) {
            sealed.store(file, content);
        } else if (!MessageDigest.isEqual(sealed.load(file).toArray(), content.toArray())) {
            throw new KeyException(file + " already holds another secret, and was left as it is");
        }
    }

    @Override
    public synchronized void remove(Bytes name) {
        SealedFolder.list(folder, DurableFile.PARTIAL_FILES).forEach(this::discard);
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
        for (Path file : SealedFolder.list(folder, "secret-*.key")) {
            Map.Entry<Bytes, Bytes> secret = Decoder.decode(
                    sealed.load(file), in -> Map.entry(in.bytes(in.remaining()), in.raw(in.remaining())));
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
        sealed.changePassphrase(next);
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
        return SealedFolder.list(folder, "*.key");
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

    private PrivateKey loadKey(Path file) {
        return PrivateKey.of(new Bytes32(sealed.load(file)));
    }
}
